package io.ogive.core.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes JSON. */
public final class Json {
  private Json() {}

  /** Indented JSON for maps, lists, finite numbers, booleans and strings. */
  public static String write(Object value) {
    return write(value, "");
  }

  private static String write(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Map<?, ?> map) {
      Stream<String> fields =
          map.entrySet().stream()
              .map(
                  field ->
                      quote(field.getKey().toString()) + ": " + write(field.getValue(), inner));
      return map.isEmpty() ? "{}" : block("{", fields, "}", indent);
    }
    if (value instanceof List<?> list) {
      Stream<String> items = list.stream().map(item -> write(item, inner));
      return list.stream().anyMatch(Map.class::isInstance)
          ? block("[", items, "]", indent)
          : items.collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quote(value.toString());
  }

  private static String block(String open, Stream<String> members, String close, String indent) {
    String lineStart = "\n" + indent + "  ";
    return members.collect(
        Collectors.joining("," + lineStart, open + lineStart, "\n" + indent + close));
  }

  /** The text as a JSON string, with every control character escaped. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      switch (character) {
        case '"', '\\' -> quoted.append('\\').append(character);
        case '\n' -> quoted.append("\\n");
        case '\r' -> quoted.append("\\r");
        case '\t' -> quoted.append("\\t");
        default -> {
          if (Character.isISOControl(character)) {
            quoted.append(String.format("\\u%04x", (int) character));
          } else {
            quoted.append(character);
          }
        }
      }
    }
    return quoted.append('"').toString();
  }
}
