package io.ogive.exec.function.text;

import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.TextEntryWriter;

/** Changes case one code point for another, in no locale. */
enum LetterCase {
  LOWER('A'),
  UPPER('a');

  private static final int LETTERS = 26;

  /** The one bit in which an ASCII letter's cases differ. */
  private static final int CASE_BIT = 'a' ^ 'A';

  private final char firstChanged;

  LetterCase(char firstChanged) {
    this.firstChanged = firstChanged;
  }

  int apply(int codePoint) {
    return this == LOWER ? Character.toLowerCase(codePoint) : Character.toUpperCase(codePoint);
  }

  TextVector apply(TextVector text, int rows, TextEntryWriter result) {
    for (int row = 0; row < rows; row++) {
      if (isAscii(text.bytes(), text.start(row), text.end(row))) {
        result.append(text, row);
      } else {
        int[] changed =
            text.entries().get(text.codes()[row]).codePoints().map(this::apply).toArray();
        result.append(new String(changed, 0, changed.length));
      }
      result.endEntry();
    }
    TextVector vector = result.vector(text.nulls());
    changeAscii(vector.bytes(), vector.entries().start(rows));
    return vector;
  }

  private void changeAscii(byte[] bytes, int length) {
    for (int at = 0; at < length; at++) {
      int letter = bytes[at] - firstChanged;
      bytes[at] = (byte) (bytes[at] ^ ((~letter & (letter - LETTERS)) >> 31 & CASE_BIT));
    }
  }

  private static boolean isAscii(byte[] bytes, int start, int end) {
    int any = 0;
    for (int at = start; at < end; at++) {
      any |= bytes[at];
    }
    return any >= 0;
  }
}
