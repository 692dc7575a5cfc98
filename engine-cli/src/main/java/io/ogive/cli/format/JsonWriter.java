package io.ogive.cli.format;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.text.Json;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An array with one object per row. */
final class JsonWriter implements RowWriter {
  private static final ImmutableSet<String> NOT_JSON_NUMBERS =
      ImmutableSet.of("NaN", "Infinity", "-Infinity");

  private final List<ColumnDefinition> columns;
  private final List<String> keys = new ArrayList<>();
  private final Writer out;
  private boolean empty = true;

  JsonWriter(List<ColumnDefinition> columns, Writer out) {
    this.columns = columns;
    this.out = out;
    // A reader keeps one value per key, so a repeated name gets a number.
    Set<String> names = columns.stream().map(ColumnDefinition::name).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>();
    for (ColumnDefinition column : columns) {
      String key = column.name();
      for (int copy = 1; (copy > 1 && names.contains(key)) || !taken.add(key); copy++) {
        key = column.name() + "_" + copy;
      }
      keys.add(Json.quote(key));
    }
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    StringJoiner object = new StringJoiner(", ", empty ? "[\n  {" : ",\n  {", "}");
    for (int column = 0; column < cells.size(); column++) {
      object.add(keys.get(column) + ": " + value(columns.get(column).type(), cells.get(column)));
    }
    out.write(object.toString());
    empty = false;
  }

  private static String value(Type type, @Nullable String text) {
    if (text == null) {
      return "null";
    }
    boolean bare =
        type.kind() == TypeKind.BOOLEAN || (type.isNumeric() && !NOT_JSON_NUMBERS.contains(text));
    return bare ? text : Json.quote(text);
  }

  @Override
  public void finish() throws IOException {
    out.write(empty ? "[]\n" : "\n]\n");
  }
}
