package io.ogive.cli.format;

import io.ogive.cli.text.Device;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.CsvFormatter;
import io.ogive.core.text.JsonFormatter;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import io.ogive.session.ResultRows;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of {@code --format} and {@code .mode}. */
public enum OutputFormat {
  TABLE,
  LINE,
  CSV,
  JSON,
  MARKDOWN;

  public String word() {
    return Names.key(name());
  }

  public static OutputFormat named(String word) {
    for (OutputFormat format : values()) {
      if (Names.match(format.word(), word)) {
        return format;
      }
    }
    String all = Arrays.stream(values()).map(OutputFormat::word).collect(Collectors.joining(", "));
    throw new OgiveException(
        ErrorCode.INVALID_ARGUMENT, "unknown format " + Names.quote(word) + "; there are " + all);
  }

  /** Prints the rows. A query that fails before its first row prints nothing. */
  public void write(ResultRows rows, Writer out, Viewport view) throws IOException {
    try {
      writeRows(rows, out, view);
    } finally {
      out.flush();
    }
  }

  private void writeRows(ResultRows rows, Writer out, Viewport view) throws IOException {
    Batch batch = rows.next();
    if (rows.isDocument() && batch != null && this != CSV) {
      view.device().guard(out).write(batch.column(0).get(0) + "\n");
      return;
    }
    List<ColumnDefinition> columns = rows.columns();
    RowWriter writer = writer(rows, out, view);
    writer.start();
    for (; batch != null; batch = rows.next()) {
      for (int row = writer.skip(batch.size()); row < batch.size(); row++) {
        writer.write(cells(columns, batch, row));
      }
      out.flush();
    }
    writer.finish();
  }

  /** The formats that add colour guard each value by themselves. */
  private RowWriter writer(ResultRows rows, Writer out, Viewport view) {
    List<ColumnDefinition> columns = rows.columns();
    Device device = view.device();
    return switch (this) {
      case TABLE -> {
        if (rows.chart().isPresent()) {
          yield new ChartWriter(columns, rows.chart().get(), out, device);
        }
        yield device.isTerminal()
            ? new TerminalTable(columns, out, view)
            : new BoxWriter(columns, out, device);
      }
      case LINE -> new LineWriter(columns, out, device);
      case CSV ->
          new ExportFormatWriter(
              new CsvFormatter(columns, CsvFormatter.Style.USUAL), device.guard(out));
      case JSON ->
          new ExportFormatWriter(
              new JsonFormatter(columns, JsonFormatter.Style.ARRAY), device.guard(out));
      case MARKDOWN -> new MarkdownWriter(columns, out);
    };
  }

  private static List<@Nullable String> cells(
      List<ColumnDefinition> columns, Batch batch, int row) {
    List<@Nullable String> cells = new ArrayList<>(columns.size());
    for (int column = 0; column < columns.size(); column++) {
      Object value = batch.column(column).get(row);
      cells.add(value == null ? null : ValueFormat.format(columns.get(column).type(), value));
    }
    return cells;
  }
}
