package io.ogive.cli.format;

import io.ogive.core.catalog.ColumnDefinition;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A boxed table, with numbers aligned right. The first rows set the widths, and the rest stream.
 */
final class TableWriter implements RowWriter {
  private static final int MEASURED_ROWS = 1000;

  private final List<ColumnDefinition> columns;
  private final Writer out;
  private final int[] widths;
  private final List<List<String>> waiting = new ArrayList<>();
  private boolean opened;

  TableWriter(List<ColumnDefinition> columns, Writer out) {
    this.columns = columns;
    this.out = out;
    this.widths = new int[columns.size()];
  }

  @Override
  public void start() {
    hold(columns.stream().map(column -> DisplayText.of(column.name())).toList());
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    List<String> shown =
        cells.stream().map(cell -> cell == null ? "NULL" : DisplayText.of(cell)).toList();
    if (opened) {
      line(shown);
      return;
    }
    hold(shown);
    if (waiting.size() > MEASURED_ROWS) {
      open();
    }
  }

  private void hold(List<String> cells) {
    waiting.add(cells);
    Arrays.setAll(widths, column -> Math.max(widths[column], DisplayText.width(cells.get(column))));
  }

  private void open() throws IOException {
    opened = true;
    rule("┌", "┬", "┐");
    line(waiting.get(0));
    rule("├", "┼", "┤");
    for (List<String> cells : waiting.subList(1, waiting.size())) {
      line(cells);
    }
    waiting.clear();
  }

  @Override
  public void finish() throws IOException {
    if (!opened) {
      open();
    }
    rule("└", "┴", "┘");
  }

  private void rule(String left, String middle, String right) throws IOException {
    out.write(
        Arrays.stream(widths)
            .mapToObj(width -> "─".repeat(width + 2))
            .collect(Collectors.joining(middle, left, right + "\n")));
  }

  private void line(List<String> cells) throws IOException {
    StringJoiner line = new StringJoiner(" │ ", "│ ", " │\n");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(Math.max(0, widths[column] - DisplayText.width(cell)));
      line.add(columns.get(column).type().isNumeric() ? padding + cell : cell + padding);
    }
    out.write(line.toString());
  }
}
