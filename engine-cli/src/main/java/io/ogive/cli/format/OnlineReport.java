package io.ogive.cli.format;

import com.google.common.base.Strings;
import io.ogive.cli.text.Device;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One report of an ONLINE query as a table, in which each estimate shares a cell with its bounds.
 */
public final class OnlineReport {
  /** The report's number, its progress and whether it is exact. */
  private static final int TRAILING_COLUMNS = 3;

  /** Three rules, the heading and the progress bar. */
  private static final int FRAME_LINES = 5;

  private static final int BAR_WIDTH = 30;

  private final List<ColumnDefinition> columns;
  private final Set<Integer> estimates;
  private final List<Integer> shown;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final Device device;
  private final long number;
  private final double progress;
  private final boolean exact;

  /**
   * Begins a report with its first batch. Each of the estimates' columns precedes its two bounds.
   */
  public OnlineReport(
      List<ColumnDefinition> columns, Set<Integer> estimates, Batch first, Device device) {
    this.device = device;
    int width = columns.size() - TRAILING_COLUMNS;
    this.columns = columns;
    this.estimates = estimates;
    this.shown =
        IntStream.range(0, width)
            .filter(column -> !estimates.contains(column - 1) && !estimates.contains(column - 2))
            .boxed()
            .toList();
    this.number = numberOf(first);
    this.progress = ((Number) Objects.requireNonNull(first.column(width + 1).get(0))).doubleValue();
    this.exact = Objects.equals(first.column(width + 2).get(0), 1L);
    add(first);
  }

  public boolean isContinuedBy(Batch batch) {
    return numberOf(batch) == number;
  }

  private long numberOf(Batch batch) {
    return ((Number) Objects.requireNonNull(batch.column(columns.size() - TRAILING_COLUMNS).get(0)))
        .longValue();
  }

  public void add(Batch batch) {
    for (int row = 0; row < batch.size(); row++) {
      @Nullable Object[] values = new Object[columns.size() - TRAILING_COLUMNS];
      for (int column = 0; column < values.length; column++) {
        values[column] = batch.column(column).get(row);
      }
      rows.add(values);
    }
  }

  /** The first groups and the progress bar in at most so many lines, or else the bar alone. */
  public List<String> preview(int lines) throws IOException {
    int groups = Math.min(rows.size(), lines - FRAME_LINES);
    if (groups < 1) {
      return List.of(bar());
    }
    StringWriter text = new StringWriter();
    writeTable(groups, text);
    text.write(bar());
    if (groups < rows.size()) {
      text.write(String.format(Locale.ROOT, "  %,d of %,d groups", groups, rows.size()));
    }
    return text.toString().lines().toList();
  }

  /** Prints every group, and how far the query came. */
  public void write(Writer out) throws IOException {
    writeTable(rows.size(), out);
    out.write(bar() + (exact ? "  exact\n" : "  estimated\n"));
    out.flush();
  }

  private void writeTable(int groups, Writer out) throws IOException {
    int[] boundWidths = new int[columns.size()];
    for (@Nullable Object[] row : rows.subList(0, groups)) {
      for (int column : estimates) {
        boundWidths[column] =
            Math.max(
                boundWidths[column],
                estimate(row, column).map(each -> each.bound().length()).orElse(0));
      }
    }
    BoxWriter table = new BoxWriter(shown.stream().map(columns::get).toList(), out, device);
    for (@Nullable Object[] row : rows.subList(0, groups)) {
      List<@Nullable String> cells = new ArrayList<>();
      shown.forEach(column -> cells.add(cell(row, column, boundWidths[column])));
      table.write(cells);
    }
    table.finish();
  }

  /** Bounds are padded to one width, so that the signs stand under each other. */
  private @Nullable String cell(@Nullable Object[] row, int column, int boundWidth) {
    Object value = row[column];
    return value == null
        ? null
        : estimate(row, column)
            .map(each -> each.value() + " ± " + Strings.padStart(each.bound(), boundWidth, ' '))
            .orElseGet(() -> ValueFormat.format(columns.get(column).type(), value));
  }

  private Optional<RoundedEstimate> estimate(@Nullable Object[] row, int column) {
    return exact || !estimates.contains(column)
        ? Optional.empty()
        : RoundedEstimate.of(number(row, column), number(row, column + 1), number(row, column + 2));
  }

  private double number(@Nullable Object[] row, int column) {
    Object value = row[column];
    return value == null
        ? Double.NaN
        : Double.parseDouble(ValueFormat.format(columns.get(column).type(), value));
  }

  private String bar() {
    int done = (int) (progress * BAR_WIDTH);
    // Rounded down, so that only the end is 100%.
    return String.format(
        Locale.ROOT,
        "%s%s %5.1f%%",
        "█".repeat(done),
        "░".repeat(BAR_WIDTH - done),
        Math.floor(progress * 1000) / 10);
  }
}
