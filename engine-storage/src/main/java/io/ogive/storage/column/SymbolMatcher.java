package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import java.util.Arrays;

/**
 * Builds a {@link SymbolTable} and compresses with it. A symbol is found by one probe for its first
 * three bytes, one for two and one for one; a symbol whose slot is taken is left out of the table.
 */
final class SymbolMatcher {
  /** Sixteen slots a symbol make collisions rare, and the tables still fit the L1 cache. */
  private static final int SLOT_BITS = 12;

  static final int RETAINED_BYTES = (2 << SLOT_BITS) + 2 * SymbolTable.BYTES;

  private final SymbolTable table = new SymbolTable();
  private final long[] masks = new long[SymbolTable.ESCAPE + 1];
  private final byte[] longer = emptySlots(1 << SLOT_BITS);
  private final byte[] pairs = emptySlots(1 << SLOT_BITS);
  private final byte[] singles = emptySlots(1 << Byte.SIZE);
  private int size;

  SymbolMatcher() {
    // Under a mask of 0 nothing equals 1, so an empty slot matches no text.
    table.define(SymbolTable.ESCAPE, 1, 1);
  }

  SymbolTable table() {
    return table;
  }

  boolean isFull() {
    return size == SymbolTable.MAX_SYMBOLS;
  }

  /** Gives a symbol the next code, if its slot is free. */
  void offer(long symbol, int length) {
    byte[] slots = length == 1 ? singles : length == 2 ? pairs : longer;
    int slot = length == 1 ? (int) symbol : slot((int) symbol & 0xFF_FFFF);
    if (slots[slot] == (byte) SymbolTable.ESCAPE) {
      slots[slot] = (byte) size;
      masks[size] = LittleEndian.mask(length);
      table.define(size++, symbol, length);
    }
  }

  /** The code of the longest symbol that starts {@code word} and fits, or else the escape. */
  int find(long word, int remaining) {
    int code = longer[slot((int) word & 0xFF_FFFF)] & 0xFF;
    if (matches(code, word, remaining)) {
      return code;
    }
    code = pairs[slot((int) word & 0xFFFF)] & 0xFF;
    return matches(code, word, remaining) ? code : singles[(int) word & 0xFF] & 0xFF;
  }

  private boolean matches(int code, long word, int remaining) {
    return (word & masks[code]) == table.symbol(code) && table.length(code) <= remaining;
  }

  /**
   * Compresses {@code source[start .. end)}, which has slack after it, to {@code target[offset]},
   * and returns where it ends. It can grow to twice its length.
   */
  int compress(byte[] source, int start, int end, byte[] target, int offset) {
    int written = offset;
    int at = start;
    while (at < end) {
      long word = LittleEndian.getLong(source, at);
      int code = find(word, end - at);
      target[written++] = (byte) code;
      if (code == SymbolTable.ESCAPE) {
        target[written++] = (byte) word;
      }
      at += table.length(code);
    }
    return written;
  }

  private static int slot(int prefix) {
    return (prefix * 0x9E37_79B1) >>> (Integer.SIZE - SLOT_BITS);
  }

  private static byte[] emptySlots(int count) {
    byte[] slots = new byte[count];
    Arrays.fill(slots, (byte) SymbolTable.ESCAPE);
    return slots;
  }
}
