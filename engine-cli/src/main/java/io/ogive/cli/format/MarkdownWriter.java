package io.ogive.cli.format;

import io.ogive.cli.text.DisplayText;
import io.ogive.core.catalog.ColumnDefinition;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table in GitHub's Markdown. Text is escaped, so that it shows as it is. */
record MarkdownWriter(List<ColumnDefinition> columns, Writer out) implements RowWriter {
  /** An underscore inside a word has no meaning, and names are full of them. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\|`*~<>&\\[\\]]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})");

  @Override
  public void start() throws IOException {
    line(columns.stream().map(column -> escape(column.name())));
    line(columns.stream().map(column -> column.type().isNumeric() ? "---:" : "---"));
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    line(cells.stream().map(cell -> cell == null ? "NULL" : escape(cell)));
  }

  private void line(Stream<String> cells) throws IOException {
    out.write(cells.collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  private static String escape(String text) {
    return DisplayText.of(MARKUP.matcher(text).replaceAll("\\\\$0").replaceAll("\r?\n", "<br>"));
  }
}
