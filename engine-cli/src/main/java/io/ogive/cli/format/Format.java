package io.ogive.cli.format;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import io.ogive.jdbc.session.Rows;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of {@code --format}. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  MARKDOWN;

  /** Prints all the rows. A query that fails before its first row prints nothing. */
  public void write(Rows rows, Writer out) throws IOException {
    try {
      writeRows(rows, out);
    } finally {
      out.flush();
    }
  }

  private void writeRows(Rows rows, Writer out) throws IOException {
    Batch batch = rows.next();
    if (rows.isDocument() && batch != null && this != CSV) {
      out.write(batch.column(0).get(0) + "\n");
      return;
    }
    List<ColumnDefinition> columns = rows.columns();
    RowWriter writer =
        switch (this) {
          case TABLE ->
              rows.chart()
                  .<RowWriter>map(chart -> new ChartWriter(columns, chart, out))
                  .orElseGet(() -> new TableWriter(columns, out));
          case CSV -> new CsvWriter(columns, out);
          case JSON -> new JsonWriter(columns, out);
          case MARKDOWN -> new MarkdownWriter(columns, out);
        };
    writer.start();
    for (; batch != null; batch = rows.next()) {
      for (int row = 0; row < batch.size(); row++) {
        writer.write(cells(columns, batch, row));
      }
      out.flush();
    }
    writer.finish();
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
