package io.ogive.core.type;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What CREATE TYPE says of an enum. A value is held as the position of its label, so it compares as
 * an integer does. Each column's type has the labels with it, and ALTER TYPE replaces them all.
 *
 * @param positions of the labels, which it lists in order
 */
public record EnumLabels(String name, ImmutableMap<String, Long> positions) {
  public static EnumLabels of(String name, List<String> labels) {
    Map<String, Long> positions = new LinkedHashMap<>();
    for (String label : labels) {
      if (positions.putIfAbsent(label, (long) positions.size()) != null) {
        throw repeated(name, label);
      }
    }
    return new EnumLabels(name, ImmutableMap.copyOf(positions));
  }

  public List<String> list() {
    return positions.keySet().asList();
  }

  /** A label as SQL writes it. */
  public static String quote(String label) {
    return "'" + label.replace("'", "''") + "'";
  }

  public static OgiveException repeated(String name, String label) {
    return new OgiveException(
        ErrorCode.DUPLICATE_OBJECT,
        "enum \"%s\" already has the label %s".formatted(name, quote(label)));
  }
}
