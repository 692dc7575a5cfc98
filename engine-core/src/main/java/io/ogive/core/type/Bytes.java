package io.ogive.core.type;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A boxed binary string. Nobody writes to its array. */
public record Bytes(byte[] array) implements Comparable<Bytes> {
  @Override
  public int compareTo(Bytes other) {
    return Arrays.compareUnsigned(array, other.array);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(array, bytes.array);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(array);
  }

  /** As PostgreSQL writes it: {@code \x} and two digits for each byte. */
  @Override
  public String toString() {
    return "\\x" + HexFormat.of().formatHex(array);
  }
}
