package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import java.util.StringJoiner;

/**
 * Writes arrays and structs as text. An array is PostgreSQL's {@code {1,"a b",NULL}}, and a struct
 * without names its {@code (1,"a b",)}. A struct with names is DuckDB's {@code {'x': 1, 'y': a b}}.
 */
final class NestedFormat {
  /** What a reader drops around a value. As in PostgreSQL, other spaces of Unicode are text. */
  static final CharMatcher SPACE = CharMatcher.anyOf(" \t\n\r\f\u000b");

  private static final CharMatcher SPECIAL_IN_ARRAY = CharMatcher.anyOf("{},\"\\").or(SPACE);
  private static final CharMatcher SPECIAL_IN_ROW = CharMatcher.anyOf("(),\"\\").or(SPACE);
  private static final CharMatcher SPECIAL_IN_STRUCT = CharMatcher.anyOf("{}[](),:='\"\\");

  private NestedFormat() {}

  static String format(Type type, NestedValue value) {
    if (type.layout() == Layout.ARRAY) {
      StringJoiner text = new StringJoiner(",", "{", "}");
      for (Object element : value.items()) {
        text.add(element == null ? "NULL" : element(type.element(), element));
      }
      return text.toString();
    }
    boolean named = type.hasFieldNames();
    StringJoiner text = named ? new StringJoiner(", ", "{", "}") : new StringJoiner(",", "(", ")");
    for (int i = 0; i < value.items().size(); i++) {
      Object item = value.items().get(i);
      Type field = type.components().get(i);
      if (named) {
        text.add(
            quoted(type.fieldNames().get(i), '\'')
                + ": "
                + (item == null ? "NULL" : field(field, item)));
      } else {
        text.add(item == null ? "" : column(field, item));
      }
    }
    return text.toString();
  }

  private static String element(Type type, Object value) {
    String text = output(type, value);
    boolean plain =
        type.layout() == Layout.ARRAY
            || !(looksAbsent(text) || SPECIAL_IN_ARRAY.matchesAnyOf(text));
    return plain ? text : quoted(text, '"');
  }

  private static String column(Type type, Object value) {
    String text = output(type, value);
    return text.isEmpty() || SPECIAL_IN_ROW.matchesAnyOf(text)
        ? '"' + text.replace("\\", "\\\\").replace("\"", "\"\"") + '"'
        : text;
  }

  private static String field(Type type, Object value) {
    String text = ValueFormat.format(type, value);
    boolean plain =
        type.isNested()
            || !(looksAbsent(text)
                || SPECIAL_IN_STRUCT.matchesAnyOf(text)
                || SPACE.trimFrom(text).length() < text.length());
    return plain ? text : quoted(text, '\'');
  }

  private static String output(Type type, Object value) {
    String text = ValueFormat.format(type, value);
    return type.equals(Type.BOOLEAN) ? text.substring(0, 1) : text;
  }

  private static boolean looksAbsent(String text) {
    return text.isEmpty() || Ascii.equalsIgnoreCase(text, "NULL");
  }

  /** Escapes double at each level, so the length is checked at each. */
  private static String quoted(String text, char quote) {
    if (text.length() > Limits.VALUE_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "a nested value is too long to write as text");
    }
    return quote + text.replace("\\", "\\\\").replace(String.valueOf(quote), "\\" + quote) + quote;
  }
}
