package io.ogive.cli.format;

import io.ogive.cli.format.ColumnFit.Demand;
import io.ogive.cli.format.ColumnFit.Slot;
import io.ogive.cli.text.Device;
import io.ogive.cli.text.DisplayText;
import io.ogive.cli.text.Style;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.TypeKind;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A boxed table, with numbers aligned right. The first rows set the widths, and the rest stream. To
 * fit a terminal it cuts text and headings, but never another value: half a number is a wrong one.
 */
final class BoxWriter implements RowWriter {
  private static final int MEASURED_ROWS = 1000;

  /** Enough to recognise a name, and all of a histogram from SUMMARIZE. */
  static final int NARROWEST_TEXT = 16;

  /** Names often differ only in their second word. */
  private static final int NARROWEST_HEADING = 12;

  private static final String NULL = "NULL";

  private final List<ColumnDefinition> columns;
  private final Writer out;
  private final Device device;
  private final List<String> headings;
  private final List<String> types;
  private final int[] valueWidths;

  /** An empty row stands for rows that are left out. */
  private final List<List<@Nullable String>> waiting = new ArrayList<>();

  private List<Slot> slots = List.of();

  /** The cells that a line leaves free, which a later and longer text may take. */
  private long spare;

  private boolean cut;

  BoxWriter(List<ColumnDefinition> columns, Writer out, Device device) {
    this(columns, out, device, false);
  }

  /** Takes whether each column's type stands under its name. */
  BoxWriter(List<ColumnDefinition> columns, Writer out, Device device, boolean typed) {
    this.types = typed ? columns.stream().map(BoxWriter::typeOf).toList() : List.of();
    this.columns = columns;
    this.out = out;
    this.device = device;
    this.headings = columns.stream().map(column -> DisplayText.of(column.name())).toList();
    this.valueWidths = new int[columns.size()];
  }

  private static String typeOf(ColumnDefinition column) {
    return DisplayText.of(column.type().declared().toString());
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    List<@Nullable String> shown = new ArrayList<>(cells.size());
    cells.forEach(cell -> shown.add(cell == null ? null : DisplayText.of(cell)));
    if (!slots.isEmpty()) {
      row(shown);
      return;
    }
    waiting.add(shown);
    for (int column = 0; column < shown.size(); column++) {
      String text = Objects.requireNonNullElse(shown.get(column), NULL);
      valueWidths[column] = Math.max(valueWidths[column], DisplayText.width(text));
    }
    if (waiting.size() >= MEASURED_ROWS) {
      open();
    }
  }

  /** Marks the place of rows that are left out. */
  void skipRows() throws IOException {
    write(List.of());
  }

  private void open() throws IOException {
    int lineWidth = device.width();
    slots =
        ColumnFit.of(IntStream.range(0, columns.size()).mapToObj(this::demand).toList(), lineWidth);
    spare = Math.max(0, lineWidth - ColumnFit.lineWidth(slots));
    rule("┌", "┬", "┐");
    line(
        slot ->
            pad(
                slot,
                DisplayText.cutEnd(headings.get(slot.column()), slot.width()),
                Style.HEADING));
    if (!types.isEmpty()) {
      line(
          slot ->
              pad(slot, DisplayText.cutEnd(types.get(slot.column()), slot.width()), Style.FAINT));
    }
    rule("├", "┼", "┤");
    for (List<@Nullable String> cells : waiting) {
      row(cells);
    }
    waiting.clear();
  }

  private Demand demand(int column) {
    int heading = DisplayText.width(headings.get(column));
    int values = valueWidths[column];
    return new Demand(
        Math.max(
            Math.min(heading, NARROWEST_HEADING),
            isText(column) ? Math.min(values, NARROWEST_TEXT) : values),
        Math.max(
            Math.max(heading, values), types.isEmpty() ? 0 : DisplayText.width(types.get(column))));
  }

  private boolean isText(int column) {
    return columns.get(column).type().kind() == TypeKind.VARCHAR;
  }

  @Override
  public void finish() throws IOException {
    if (slots.isEmpty()) {
      open();
    }
    rule("└", "┴", "┘");
  }

  /** How many of the columns the finished table has. */
  long shownColumns() {
    return slots.stream().filter(slot -> slot.column() != ColumnFit.GAP).count();
  }

  /** Whether the finished table lacks a column or the end of a value. */
  boolean isNarrowed() {
    return cut || shownColumns() < columns.size();
  }

  private void rule(String left, String middle, String right) throws IOException {
    String rule =
        slots.stream()
            .map(slot -> "─".repeat(slot.width() + 2))
            .collect(Collectors.joining(middle, left, right));
    out.write(device.paint(Style.FAINT, rule) + "\n");
  }

  private void row(List<@Nullable String> cells) throws IOException {
    line(
        slot ->
            cells.isEmpty() ? pad(slot, "⋮", Style.FAINT) : cell(slot, cells.get(slot.column())));
  }

  private String cell(Slot slot, @Nullable String value) {
    if (value == null) {
      return pad(slot, NULL, Style.FAINT);
    }
    String text =
        isText(slot.column()) ? DisplayText.cutEnd(value, (int) (slot.width() + spare)) : value;
    cut |= !text.equals(value);
    return pad(slot, text, null);
  }

  private String pad(Slot slot, String text, @Nullable Style style) {
    String padding = " ".repeat(Math.max(0, slot.width() - DisplayText.width(text)));
    String painted = style == null ? text : device.paint(style, text);
    return columns.get(slot.column()).type().isNumeric() ? padding + painted : painted + padding;
  }

  private void line(Function<Slot, String> cell) throws IOException {
    String edge = device.paint(Style.FAINT, "│");
    StringBuilder line = new StringBuilder(edge);
    for (Slot slot : slots) {
      line.append(' ')
          .append(
              slot.column() == ColumnFit.GAP
                  ? device.paint(Style.FAINT, DisplayText.ELLIPSIS)
                  : cell.apply(slot))
          .append(' ')
          .append(edge);
    }
    out.append(line.append('\n'));
  }
}
