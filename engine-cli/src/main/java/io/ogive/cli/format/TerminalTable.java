package io.ogive.cli.format;

import io.ogive.cli.text.DisplayText;
import io.ogive.cli.text.Style;
import io.ogive.core.catalog.ColumnDefinition;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table for somebody to look at. Of a long result it shows the first and the last rows, and under
 * the table it says what was left out.
 */
final class TerminalTable implements RowWriter {
  /** With the frame and the footer, both ends then fit a screen of 40 lines. */
  private static final int ROWS_AT_EACH_END = 15;

  /** Fewer rows than this are counted at a glance. */
  private static final int COUNTED_ROWS = 10;

  private final int columns;
  private final Writer out;
  private final Viewport view;
  private final BoxWriter table;
  private final int end;

  /** The rows after the first ones: all of them, until the result proves too long. */
  private final Deque<List<@Nullable String>> held = new ArrayDeque<>();

  private long rows;

  TerminalTable(List<ColumnDefinition> columns, Writer out, Viewport view) {
    this.columns = columns.size();
    this.out = out;
    this.view = view;
    this.table = new BoxWriter(columns, out, view.device(), view.showsTypes());
    this.end = (int) Math.min(ROWS_AT_EACH_END, view.maxRows() / 2);
  }

  @Override
  public int skip(int coming) {
    int unseen = rows > view.maxRows() ? Math.max(0, coming - end) : 0;
    rows += unseen;
    return unseen;
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    if (++rows <= end || !view.isCapped()) {
      table.write(cells);
      return;
    }
    held.add(cells);
    while (rows > view.maxRows() && held.size() > end) {
      held.remove();
    }
  }

  @Override
  public void finish() throws IOException {
    boolean capped = rows > view.maxRows();
    if (capped) {
      table.skipRows();
    }
    for (List<@Nullable String> cells : held) {
      table.write(cells);
    }
    table.finish();
    String size = DisplayText.count(rows, "row");
    if (capped) {
      footer(size + " (" + 2 * end + " shown; .maxrows off shows all)");
    } else if (rows == 0 || rows >= COUNTED_ROWS) {
      footer(size);
    }
    if (table.shownColumns() < columns) {
      footer(
          DisplayText.count(columns, "column")
              + " ("
              + table.shownColumns()
              + " shown; .mode line shows all)");
    } else if (table.isNarrowed()) {
      footer("Long text is cut (.mode line shows all)");
    }
  }

  private void footer(String text) throws IOException {
    out.write(view.device().paint(Style.FAINT, text) + "\n");
  }
}
