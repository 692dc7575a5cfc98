package io.ogive.cli.format;

import io.ogive.cli.text.Device;
import io.ogive.cli.text.DisplayText;
import io.ogive.cli.text.Style;
import io.ogive.core.catalog.ColumnDefinition;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line for each value and an empty one between rows, for results too wide for a table. */
final class LineWriter implements RowWriter {
  private final List<String> labels;
  private final Writer out;
  private final Device device;
  private boolean first = true;

  LineWriter(List<ColumnDefinition> columns, Writer out, Device device) {
    List<String> names = columns.stream().map(column -> DisplayText.of(column.name())).toList();
    int widest = names.stream().mapToInt(DisplayText::width).max().orElse(0);
    this.labels =
        names.stream()
            .map(
                name ->
                    " ".repeat(widest - DisplayText.width(name))
                        + device.paint(Style.HEADING, name)
                        + " = ")
            .toList();
    this.out = out;
    this.device = device;
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    out.write(first ? "" : "\n");
    first = false;
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      out.write(
          labels.get(column)
              + (cell == null ? device.paint(Style.FAINT, "NULL") : DisplayText.of(cell))
              + "\n");
    }
  }
}
