package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;

/**
 * Compresses text by writing one byte for each of up to 255 frequent strings of 1 to 8 bytes, in
 * the manner of FSST. The table is fixed, so each value can be expanded alone.
 */
final class SymbolTable {
  /** The code that says that the next byte stands for itself. */
  static final int ESCAPE = 255;

  static final int MAX_SYMBOLS = ESCAPE;
  static final int MAX_LENGTH = Long.BYTES;

  /** The stored size: every code's symbol, then every code's length. */
  static final int BYTES = MAX_SYMBOLS * (MAX_LENGTH + 1);

  // Both have a place for every byte, so indexing needs no check. An unused code has length 0.
  private final long[] symbols = new long[ESCAPE + 1];
  private final byte[] lengths = new byte[ESCAPE + 1];

  /** The bytes of a code's symbol, little-endian and padded with zeros. */
  long symbol(int code) {
    return symbols[code];
  }

  int length(int code) {
    return lengths[code];
  }

  void define(int code, long symbol, int length) {
    symbols[code] = symbol;
    lengths[code] = (byte) length;
  }

  /**
   * Expands {@code source[start .. end)} to {@code target[offset]}, and returns where it ends. It
   * may overwrite a long's worth of bytes after that.
   */
  int expand(byte[] source, int start, int end, byte[] target, int offset) {
    long[] words = symbols;
    byte[] sizes = lengths;
    int written = offset;
    int at = start;
    while (at < end) {
      int code = source[at++] & 0xFF;
      if (code == ESCAPE) {
        target[written++] = source[at++];
      } else {
        LittleEndian.putLong(target, written, words[code]);
        written += sizes[code];
      }
    }
    return written;
  }

  /**
   * Likewise expands {@code length} bytes from {@code source[start]}. For each code among them, and
   * for their end, {@code positions} gets the place in the target that corresponds.
   */
  void expandAll(byte[] source, int start, int length, byte[] target, int offset, int[] positions) {
    int done = 0;
    positions[0] = offset;
    while (true) {
      done = expandToEscape(source, start, done, length, target, positions);
      if (done == length) {
        return;
      }
      target[positions[done]] = source[start + done + 1];
      positions[done + 2] = positions[done] + 1;
      done += 2;
    }
  }

  private int expandToEscape(
      byte[] source, int start, int from, int length, byte[] target, int[] positions) {
    long[] words = symbols;
    byte[] sizes = lengths;
    int written = positions[from];
    for (int i = from; i < length; i++) {
      int code = source[start + i] & 0xFF;
      if (code == ESCAPE) {
        return i;
      }
      LittleEndian.putLong(target, written, words[code]);
      written += sizes[code];
      positions[i + 1] = written;
    }
    return length;
  }

  /** Returns the table's address. */
  int writeTo(ColumnOutput output) {
    byte[] bytes = new byte[BYTES];
    for (int code = 0; code < MAX_SYMBOLS; code++) {
      LittleEndian.putLong(bytes, code * MAX_LENGTH, symbols[code]);
    }
    System.arraycopy(lengths, 0, bytes, MAX_SYMBOLS * MAX_LENGTH, MAX_SYMBOLS);
    return output.write(bytes, 0, BYTES);
  }

  static SymbolTable readFrom(ColumnInput input, int address) {
    int at = input.open(address, BYTES);
    byte[] bytes = input.bytes();
    SymbolTable table = new SymbolTable();
    for (int code = 0; code < MAX_SYMBOLS; code++) {
      table.define(
          code,
          LittleEndian.getLong(bytes, at + code * MAX_LENGTH),
          bytes[at + MAX_SYMBOLS * MAX_LENGTH + code]);
    }
    return table;
  }
}
