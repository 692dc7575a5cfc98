package io.ogive.core.text;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rows as JSON objects. Finite numbers, booleans and JSON are bare, arrays and structs are arrays
 * and objects, and all else is a string.
 */
public final class JsonFormatter implements RowFormatter {
  private static final ImmutableSet<String> NOT_JSON_NUMBERS =
      ImmutableSet.of("NaN", "Infinity", "-Infinity");

  /** What holds the objects together. */
  public enum Style {
    ARRAY,
    /** Nothing: each has a line of its own. */
    LINES
  }

  private final List<Type> types;
  private final List<String> keys;
  private final Style style;
  private boolean empty = true;

  public JsonFormatter(List<ColumnDefinition> columns, Style style) {
    this.style = style;
    types = ColumnDefinition.types(columns);
    // A reader keeps one value per key.
    List<String> names = columns.stream().map(ColumnDefinition::name).toList();
    keys = DistinctNames.of(names, UnaryOperator.identity()).stream().map(Json::quote).toList();
  }

  @Override
  public String start() {
    return "";
  }

  @Override
  public String row(List<@Nullable String> cells) {
    StringJoiner object =
        style == Style.LINES
            ? new StringJoiner(", ", "{", "}\n")
            : new StringJoiner(", ", empty ? "[\n  {" : ",\n  {", "}");
    for (int at = 0; at < cells.size(); at++) {
      object.add(keys.get(at) + ": " + value(types.get(at), cells.get(at)));
    }
    empty = false;
    return object.toString();
  }

  @Override
  public String end() {
    return style == Style.LINES ? "" : empty ? "[]\n" : "\n]\n";
  }

  private static String nested(Type type, NestedValue value) {
    boolean array = type.kind() == TypeKind.ARRAY;
    StringJoiner json = array ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
    for (int at = 0; at < value.items().size(); at++) {
      Type part = type.components().get(array ? 0 : at);
      Object item = value.items().get(at);
      String spelled =
          item instanceof NestedValue inner
              ? nested(part, inner)
              : value(part, item == null ? null : ValueFormat.format(part, item));
      json.add(array ? spelled : Json.quote(type.fieldName(at)) + ": " + spelled);
    }
    return json.toString();
  }

  private static String value(Type type, @Nullable String text) {
    if (text == null) {
      return "null";
    }
    if (type.isJson()) {
      // A line break can stand only between tokens, and a row must keep to its line.
      return text.replace('\n', ' ').replace('\r', ' ');
    }
    if (type.isNested()) {
      return nested(type, (NestedValue) ValueParser.parse(type, text));
    }
    boolean bare =
        type.kind() == TypeKind.BOOLEAN || (type.isNumeric() && !NOT_JSON_NUMBERS.contains(text));
    return bare ? text : Json.quote(text);
  }
}
