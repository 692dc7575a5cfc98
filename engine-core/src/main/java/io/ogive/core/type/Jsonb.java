package io.ogive.core.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonbOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A boxed JSONB value: the UTF-8 of its normal form, to which nobody writes. As with the two zeros
 * of a double, 1.0 and 1 compare as equal and yet are not the same object.
 */
public record Jsonb(byte[] text) implements Comparable<Jsonb> {
  @Override
  public int compareTo(Jsonb other) {
    return JsonbOrder.compare(text, 0, text.length, other.text, 0, other.text.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Jsonb jsonb && Arrays.equals(text, jsonb.text);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(text);
  }

  @Override
  public String toString() {
    return new String(text, UTF_8);
  }
}
