package io.ogive.core.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The operations of {@link Layout#TEXT}. Gathering and scattering move codes, never bytes. An order
 * key has a word for every seven bytes, whose last byte says how many there are or that more
 * follow.
 */
enum TextOperations implements FlatOperations {
  INSTANCE;

  /** More text than this is unlikely to be in the processor's cache. */
  private static final int CACHED_BYTES = 1 << 20;

  static final int TEXT_BYTES = Long.BYTES - 1;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  @Override
  public Vector gather(
      Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
    TextVector text = (TextVector) source;
    int[] codes = text.codes();
    int[] target = buffers.ints(count);
    for (int i = 0; i < count; i++) {
      target[i] = codes[selection[i]];
    }
    return new TextVector(text.entries(), target, nulls);
  }

  @Override
  public Vector allocate(int rows, VectorBuffers buffers) {
    return new TextVector(
        new TextEntries(new byte[0], new int[2], 1, true), buffers.ints(rows), null);
  }

  @Override
  public Vector scatter(
      Vector source,
      int count,
      int[] places,
      int first,
      Vector target,
      int rows,
      VectorBuffers buffers) {
    TextVector text = (TextVector) source;
    int[] codes = text.codes();
    int[] into = ((TextVector) target).codes();
    for (int i = 0; i < count; i++) {
      into[places[first + i]] = codes[i];
    }
    return new TextVector(text.entries(), into, null);
  }

  @Override
  public void hash(Vector vector, int rows, long[] hashes) {

    TextEntries entries = ((TextVector) vector).entries();
    byte[] bytes = entries.bytes();
    int[] offsets = entries.offsets();
    int[] codes = ((TextVector) vector).codes();
    if (bytes.length > CACHED_BYTES && entries.size() > Batch.MAX_ROWS) {
      prefetch((TextVector) vector, Selections.identity(rows), rows, new int[rows]);
    }
    if (entries.size() > rows / 2) {
      for (int i = 0; i < rows; i++) {
        hashes[i] = Hashing.ofText(bytes, offsets[codes[i]], offsets[codes[i] + 1]);
      }
      return;
    }
    // Where rows outnumber entries, each entry is hashed once.
    long[] ofEntry = new long[entries.size()];
    for (int entry = 0; entry < ofEntry.length; entry++) {
      ofEntry[entry] = Hashing.ofText(bytes, offsets[entry], offsets[entry + 1]);
    }
    for (int i = 0; i < rows; i++) {
      hashes[i] = ofEntry[codes[i]];
    }
  }

  @Override
  public long hashRow(Vector vector, int row) {
    TextVector text = (TextVector) vector;
    return Hashing.ofText(text.bytes(), text.start(row), text.end(row));
  }

  @Override
  public void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    TextVector text = (TextVector) left;
    TextVector others = (TextVector) right;
    byte[] leftBytes = text.bytes();
    byte[] rightBytes = others.bytes();
    if (rightBytes.length > CACHED_BYTES) {
      prefetch(others, rightRows, count, new int[count]);
    }
    for (int i = 0; i < count; i++) {
      int start = text.start(leftRows[i]);
      int length = text.end(leftRows[i]) - start;
      int otherStart = others.start(rightRows[i]);
      different[i] |=
          length != others.end(rightRows[i]) - otherStart
              || differ(leftBytes, start, rightBytes, otherStart, length);
    }
  }

  /** Compares short text as one word or two, which costs less than setting up a general loop. */
  private static boolean differ(
      byte[] left, int leftStart, byte[] right, int rightStart, int length) {
    if (length > 2 * Long.BYTES
        || leftStart > left.length - Long.BYTES
        || rightStart > right.length - Long.BYTES) {
      return !Arrays.equals(
          left, leftStart, leftStart + length, right, rightStart, rightStart + length);
    }
    long changes = (long) LONGS.get(left, leftStart) ^ (long) LONGS.get(right, rightStart);
    int last = length - Long.BYTES;
    if (last < 0) {
      return (changes & ~(-1L >>> (Byte.SIZE * length))) != 0;
    }
    return (changes
            | ((long) LONGS.get(left, leftStart + last)
                ^ (long) LONGS.get(right, rightStart + last)))
        != 0;
  }

  /**
   * Reads both ends of some rows' text in loops without branches, so that the cache misses overlap.
   * What it writes to {@code sink} only keeps the compiler from dropping the reads.
   */
  private static void prefetch(TextVector text, int[] rows, int count, int[] sink) {
    int[] codes = text.codes();
    int[] offsets = text.entries().offsets();
    byte[] bytes = text.bytes();
    int last = bytes.length - 1;
    for (int i = 0; i < count; i++) {
      sink[i] = offsets[codes[rows[i]]];
    }
    for (int i = 0; i < count; i++) {
      sink[i] = bytes[Math.min(last, sink[i])] + bytes[Math.min(last, offsets[codes[rows[i]] + 1])];
    }
  }

  @Override
  public int compare(Vector left, int leftRow, Vector right, int rightRow) {
    return ((TextVector) left).compare(leftRow, (TextVector) right, rightRow);
  }

  @Override
  public void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
    TextVector text = (TextVector) vector;
    byte[] bytes = text.bytes();
    long toSigned = Long.MIN_VALUE ^ inversion;
    for (int i = from; i < to; i++) {
      int start = text.start(rows[i]) + depth * TEXT_BYTES;
      words[i] = textWord(bytes, start, text.end(rows[i]) - start) ^ toSigned;
    }
  }

  @Override
  public boolean hasOneSortWord() {
    return false;
  }

  @Override
  public boolean continues(int depth, long word) {
    return (word & 0xFF) > TEXT_BYTES;
  }

  static long textWord(byte[] bytes, int start, int remaining) {
    int length = Math.min(remaining, TEXT_BYTES);
    long word = 0;
    if (start <= bytes.length - Long.BYTES) {
      word = (long) LONGS.get(bytes, start) & ~(-1L >>> (Byte.SIZE * length));
    } else {
      for (int i = 0; i < length; i++) {
        word |= (bytes[start + i] & 0xFFL) << (Byte.SIZE * (TEXT_BYTES - i));
      }
    }
    return word | Math.min(remaining, TEXT_BYTES + 1);
  }
}
