package io.ogive.core.type;

import java.nio.charset.StandardCharsets;

/** Writes a value as {@link ValueFormat#format} spells it, as ASCII and without making objects. */
public interface ValuePrinter {
  /** The room that any value needs. */
  int MOST_BYTES = 40;

  /**
   * Returns where the text ends.
   *
   * @param value a long, or the bits of a double
   */
  int print(long value, byte[] target, int at);

  default String text(long value) {
    byte[] bytes = new byte[MOST_BYTES];
    return new String(bytes, 0, print(value, bytes, 0), StandardCharsets.US_ASCII);
  }
}
