package io.ogive.formats.export;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.text.CsvFormatter;
import io.ogive.core.text.RowFormatter;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.formats.csv.detect.NullRowMarker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * CSV that settles the two things on which its reader would otherwise have to ask or guess. Other
 * programs read the same values with or without them.
 *
 * <p>Where commas do not part the fields, 1.234 may be a whole number. So a column whose first
 * fraction looks like that has it written as 1.2340. And a row of NULLs looks like a spreadsheet's
 * padding, so a file that has one needs a {@link NullRowMarker}.
 */
final class RoundTripCsv implements RowFormatter {
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

  private final List<ColumnDefinition> columns;
  private final CsvFormatter.Style style;
  private final CsvFormatter text;

  /** The columns that have yet to show what their point means. */
  private final BitSet unsettled = new BitSet();

  private boolean anyRowOfNulls;

  RoundTripCsv(List<ColumnDefinition> columns, CsvFormatter.Style style) {
    this.columns = columns;
    this.style = style;
    text = new CsvFormatter(columns, style);
    for (int at = 0; at < columns.size(); at++) {
      Type type = columns.get(at).type();
      unsettled.set(
          at,
          style.delimiter() != ','
              && (type.isFloating() || (type.isNumeric() && type.scale() > 0)));
    }
  }

  @Override
  public String start() {
    return text.start();
  }

  @Override
  public String row(List<@Nullable String> cells) {
    anyRowOfNulls |= cells.get(0) == null && cells.stream().allMatch(Objects::isNull);
    return text.row(unsettled.isEmpty() ? cells : settled(cells));
  }

  private List<@Nullable String> settled(List<@Nullable String> cells) {
    List<@Nullable String> written = new ArrayList<>(cells);
    for (int at = unsettled.nextSetBit(0); at >= 0; at = unsettled.nextSetBit(at + 1)) {
      String number = cells.get(at);
      if (number != null && number.contains(".")) {
        unsettled.clear(at);
        written.set(at, LIKE_THOUSANDS.matcher(number).matches() ? number + "0" : number);
      }
    }
    return written;
  }

  @Override
  public String end() {
    return text.end();
  }

  /** Writes the same as {@link #row} does, for a batch that has nothing to teach. */
  CsvLines lines() {
    return new CsvLines(ColumnDefinition.types(columns), text, style);
  }

  /** Whether the batch has a column's first fraction, or the file's first row of NULLs. */
  boolean learnsFrom(Batch batch) {
    for (int at = unsettled.nextSetBit(0); at >= 0; at = unsettled.nextSetBit(at + 1)) {
      Vector column = batch.column(at);
      for (int row = 0; row < batch.size(); row++) {
        if (!column.isNull(row)
            && !(column instanceof DoubleVector doubles && isShortInteger(doubles.values()[row]))) {
          return true;
        }
      }
    }
    if (anyRowOfNulls || batch.columns().stream().anyMatch(column -> column.nulls() == null)) {
      return false;
    }
    return IntStream.range(0, batch.size())
        .anyMatch(row -> batch.columns().stream().allMatch(column -> column.isNull(row)));
  }

  /** A longer one is written with an exponent, and a point. */
  private static boolean isShortInteger(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e14;
  }

  /** The header that the rows so far need, if it is not the one that {@link #start} gives. */
  Optional<String> otherStart() {
    if (!anyRowOfNulls || !style.header() || !style.nullText().isBlank()) {
      return Optional.empty();
    }
    List<String> fields =
        columns.stream()
            .map(column -> new CsvFormatter(List.of(column), style).start().stripTrailing())
            .toList();
    return NullRowMarker.addTo(fields)
        .map(marked -> String.join(String.valueOf(style.delimiter()), marked) + "\n");
  }
}
