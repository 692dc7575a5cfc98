package io.ogive.exec.function.text;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.TextEntryWriter;

/** Changes case one code point for another, in no locale. */
enum LetterCase {
  LOWER('A'),
  UPPER('a');

  private static final int LETTERS = 26;
  private static final long EVERY_BYTE = 0x0101_0101_0101_0101L;
  private static final long TOP_BITS = EVERY_BYTE << 7;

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
    result.appendEntries(text, rows);
    TextVector vector = result.vector(text.nulls());
    if (changeAscii(vector.bytes(), vector.entries().start(rows))) {
      return vector;
    }
    result.clear();
    for (int row = 0; row < rows; row++) {
      byte[] bytes = text.bytes();
      int copied = text.start(row);
      for (int at = copied, end = text.end(row); at < end; at++) {
        if (bytes[at] < 0 && Utf8.startsCharacter(bytes[at])) {
          int character = Utf8.codePoint(bytes, at);
          int changed = apply(character);
          if (changed != character) {
            result.append(bytes, copied, at);
            result.appendCodePoint(changed);
            copied = at + Utf8.width(bytes[at]);
          }
        }
      }
      result.append(bytes, copied, text.end(row));
      result.endEntry();
    }
    vector = result.vector(text.nulls());
    changeAscii(vector.bytes(), vector.entries().start(rows));
    return vector;
  }

  /** Changes the ASCII letters, eight at a time, and says whether all the bytes are ASCII. */
  private boolean changeAscii(byte[] bytes, int length) {
    long toFirst = (0x80 - firstChanged) * EVERY_BYTE;
    long toBeyond = toFirst - LETTERS * EVERY_BYTE;
    long any = 0;
    int at = 0;
    for (; at <= length - Long.BYTES; at += Long.BYTES) {
      long word = LittleEndian.getLong(bytes, at);
      long low = word & ~TOP_BITS;
      long letters = (low + toFirst) & ~(low + toBeyond) & ~word & TOP_BITS;
      LittleEndian.putLong(bytes, at, word ^ (letters >>> 2));
      any |= word;
    }
    for (; at < length; at++) {
      any |= bytes[at];
      if (bytes[at] >= firstChanged && bytes[at] < firstChanged + LETTERS) {
        bytes[at] ^= CASE_BIT;
      }
    }
    return (any & TOP_BITS) == 0;
  }
}
