package io.ogive.core.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * UTF-8 strings laid end to end: entry {@code i} is {@code bytes[offsets[i] .. offsets[i + 1])}.
 *
 * @param size the number of entries, at least 1
 * @param stable whether these arrays are never written again, as those of a stored dictionary or a
 *     finished build side. A consumer may then keep them, and remember a result per entry for as
 *     long as it is handed the same {@code offsets} array. Entries need not be distinct.
 */
public record TextEntries(byte[] bytes, int[] offsets, int size, boolean stable) {
  public int start(int entry) {
    return offsets[entry];
  }

  public int end(int entry) {
    return offsets[entry + 1];
  }

  public String get(int entry) {
    return new String(bytes, start(entry), end(entry) - start(entry), UTF_8);
  }
}
