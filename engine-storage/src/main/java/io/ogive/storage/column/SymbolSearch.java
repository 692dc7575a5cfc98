package io.ogive.storage.column;

import com.google.common.base.Ascii;
import io.ogive.core.vector.NullBits;
import java.util.Arrays;

/**
 * Searches compressed text without expanding it, by the shift-or method: bit {@code i} of the state
 * is clear while the last bytes are the first {@code i + 1} that are sought. The steps for all the
 * bytes of a symbol fold into one shift and one OR.
 */
final class SymbolSearch {
  /** A longer text is sought by its start, which leaves the state room for a symbol above it. */
  private static final int MOST_BYTES = 48;

  /** This shift clears the state, and so looks like a match. */
  private static final byte STOP = Long.SIZE - 1;

  private final long[] byteMasks = new long[1 << Byte.SIZE];
  private final long[] symbolMasks = new long[1 << Byte.SIZE];
  private final byte[] shifts = new byte[1 << Byte.SIZE];
  private final boolean ignoreCase;

  /** The bits at which a match that ends within the last symbol shows. */
  private final long ends;

  private long state = -1;

  SymbolSearch(SymbolTable table, byte[] sought, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    int length = Math.min(sought.length, MOST_BYTES);
    this.ends = 0xFFL << (length - 1);
    Arrays.fill(byteMasks, (1L << length) - 1);
    for (int i = 0; i < length; i++) {
      char wanted = (char) (sought[i] & 0xFF);
      byteMasks[ignoreCase ? Ascii.toLowerCase(wanted) : wanted] &= ~(1L << i);
      byteMasks[ignoreCase ? Ascii.toUpperCase(wanted) : wanted] &= ~(1L << i);
    }
    for (int code = 0; code < SymbolTable.MAX_SYMBOLS; code++) {
      long symbol = table.symbol(code);
      if (mayHideLetter(symbol)) {
        shifts[code] = STOP;
        continue;
      }
      shifts[code] = (byte) table.length(code);
      for (int i = 0; i < table.length(code); i++, symbol >>>= Byte.SIZE) {
        symbolMasks[code] = symbolMasks[code] << 1 | byteMasks[(int) symbol & 0xFF];
      }
    }
    shifts[SymbolTable.ESCAPE] = STOP;
  }

  /** A few characters beyond ASCII, such as the Kelvin sign, have an ASCII letter as other case. */
  private boolean mayHideLetter(long bytes) {
    return ignoreCase && (bytes & 0x8080_8080_8080_8080L) != 0;
  }

  /**
   * Sets the bit of every row that has the text, and of a few others.
   *
   * @param starts where each row starts, counted from {@code first}, and where the last ends
   */
  void mark(byte[] codes, int first, int[] starts, int rows, long[] found) {
    int end = first + starts[rows];
    int row = 0;
    for (int at = skip(codes, first, end); at < end; at = skip(codes, at, end)) {
      if ((codes[at++] & 0xFF) == SymbolTable.ESCAPE) {
        int literal = codes[at++] & 0xFF;
        state = state << 1 | byteMasks[literal];
        if ((~state & ends) == 0 && !mayHideLetter(literal)) {
          continue;
        }
      }
      while (first + starts[row + 1] < at) {
        row++;
      }
      NullBits.set(found, row);
      at = first + starts[row + 1];
      state = -1;
    }
  }

  /** Goes up to the next escape, or to the next symbol in which a match ends. */
  private int skip(byte[] codes, int from, int end) {
    long[] masks = symbolMasks;
    byte[] lengths = shifts;
    long wanted = ends;
    long current = state;
    int at = from;
    for (; at < end; at++) {
      int code = codes[at] & 0xFF;
      long next = current << lengths[code] | masks[code];
      if ((~next & wanted) != 0) {
        break;
      }
      current = next;
    }
    state = current;
    return at;
  }
}
