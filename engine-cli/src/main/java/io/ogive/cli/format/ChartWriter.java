package io.ogive.cli.format;

import io.ogive.cli.text.Device;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.Type;
import io.ogive.session.ResultRows;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A boxed table with one more column, which draws each row's count as a bar. */
final class ChartWriter implements RowWriter {
  /** With a histogram's columns, this about fills a line of 100 characters. */
  private static final int LONGEST_BAR = 30;

  /** Room for the longest bar even beside two timestamps or texts. */
  private static final int WIDE_LINE = 150;

  /** The ends of a bar, from one eighth of a cell to a whole one. */
  private static final String EIGHTHS = "▏▎▍▌▋▊▉█";

  private final ResultRows.Chart chart;
  private final BoxWriter table;
  private final int longestBar;

  ChartWriter(List<ColumnDefinition> columns, ResultRows.Chart chart, Writer out, Device device) {
    List<ColumnDefinition> all = new ArrayList<>(columns);
    all.add(new ColumnDefinition("bar", Type.VARCHAR, false));
    this.chart = chart;
    // A table cuts no text that is this short, and a bar that is cut would mislead.
    this.longestBar = device.width() < WIDE_LINE ? BoxWriter.NARROWEST_TEXT : LONGEST_BAR;
    this.table = new BoxWriter(all, out, device);
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    List<@Nullable String> all = new ArrayList<>(cells);
    all.add(bar(Long.parseLong(Objects.requireNonNull(cells.get(chart.column())))));
    table.write(all);
  }

  private String bar(long count) {
    double share = (double) count / Math.max(1, chart.greatest());
    int afterFirst = (int) Math.max(0, Math.round(share * longestBar * EIGHTHS.length()) - 1);
    return "█".repeat(afterFirst / EIGHTHS.length())
        + EIGHTHS.charAt(afterFirst % EIGHTHS.length());
  }

  @Override
  public void finish() throws IOException {
    table.finish();
  }
}
