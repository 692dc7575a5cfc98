package io.ogive.storage.column;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;

/** What a chunk's blocks mean. The order of the constants is part of the file format. */
enum Encoding {
  /** The values: LONGs, the bits of DOUBLEs, or WIDEs that all fit a long. */
  NUMBERS,
  /** The lower halves of WIDEs, with a second block of their upper halves. */
  HALVES,
  /** Codes into the column's dictionary. */
  DICTIONARY,
  /** Where each row's UTF-8 bytes start in the column's bytes, and where the last row's end. */
  PLAIN_TEXT,
  /** Likewise, for text written with the column's {@link SymbolTable}. */
  COMPRESSED_TEXT,
  /** LONGs without the zeros that they all end in. */
  MULTIPLES,
  /** DOUBLEs with few decimal places, without their point. */
  DECIMALS,
  /** The bits of DOUBLEs that are all floats. */
  FLOATS;

  static Encoding numbered(int number) {
    if (number >= values().length) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED, "a segment has the unknown encoding " + number);
    }
    return values()[number];
  }
}
