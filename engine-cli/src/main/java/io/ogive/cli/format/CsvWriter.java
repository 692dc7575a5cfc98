package io.ogive.cli.format;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import io.ogive.core.catalog.ColumnDefinition;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** CSV with a header. NULL is an empty field, and empty text a quoted one. */
record CsvWriter(List<ColumnDefinition> columns, Writer out) implements RowWriter {
  private static final CharMatcher SPECIAL = CharMatcher.anyOf(",\"\r\n");

  @Override
  public void start() throws IOException {
    write(new ArrayList<>(Lists.transform(columns, ColumnDefinition::name)));
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (String cell : cells) {
      line.add(cell == null ? "" : field(cell));
    }
    out.write(line.toString());
  }

  private static String field(String text) {
    return text.isEmpty() || SPECIAL.matchesAnyOf(text)
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
