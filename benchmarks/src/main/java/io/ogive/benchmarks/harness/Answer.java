package io.ogive.benchmarks.harness;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a result, in a form in which those of two engines can be compared. */
public record Answer(List<List<@Nullable Object>> rows) {
  /** Floating-point sums depend on the order of their terms. Exact numbers get no tolerance. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  private static final Comparator<@Nullable Object> VALUE_ORDER =
      Comparator.nullsFirst(Answer::compare);

  public static Answer read(ResultSet results) throws SQLException {
    int columns = results.getMetaData().getColumnCount();
    // Each driver has a class of its own for JSON.
    boolean[] json = new boolean[columns + 1];
    for (int column = 1; column <= columns; column++) {
      json[column] =
          results.getMetaData().getColumnTypeName(column).regionMatches(true, 0, "json", 0, 4);
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (results.next()) {
      List<@Nullable Object> row = new ArrayList<>(columns);
      for (int column = 1; column <= columns; column++) {
        row.add(json[column] ? results.getString(column) : results.getObject(column));
      }
      rows.add(row);
    }
    return new Answer(rows);
  }

  /** The one value of a result that has one. */
  public Object single() {
    checkState(rows.size() == 1, "%s rows", rows.size());
    return requireNonNull(rows.get(0).get(0));
  }

  /** The same rows in an order that depends on their values alone. */
  public Answer sorted() {
    return new Answer(rows.stream().sorted(Comparators.lexicographical(VALUE_ORDER)).toList());
  }

  /** The first way in which this answer departs from the expected one, row by row. */
  public Optional<String> differenceFrom(Answer expected) {
    if (rows.size() != expected.rows.size()) {
      return Optional.of(rows.size() + " rows, not " + expected.rows.size());
    }
    return IntStream.range(0, rows.size())
        .filter(row -> !sameRow(rows.get(row), expected.rows.get(row)))
        .mapToObj(
            row -> "row " + (row + 1) + " is " + rows.get(row) + ", not " + expected.rows.get(row))
        .findFirst();
  }

  private static boolean sameRow(List<@Nullable Object> left, List<@Nullable Object> right) {
    return left.size() == right.size()
        && IntStream.range(0, left.size())
            .allMatch(at -> VALUE_ORDER.compare(left.get(at), right.get(at)) == 0);
  }

  private static int compare(Object left, Object right) {
    if (!(left instanceof Number first && right instanceof Number second)) {
      return text(left).compareTo(text(right));
    }
    if (isExact(first) && isExact(second)) {
      return new BigDecimal(first.toString()).compareTo(new BigDecimal(second.toString()));
    }
    double a = first.doubleValue();
    double b = second.doubleValue();
    boolean close =
        Double.isFinite(a - b)
            && Math.abs(a - b)
                <= RELATIVE_TOLERANCE * Math.max(1, Math.max(Math.abs(a), Math.abs(b)));
    return close ? 0 : Double.compare(a, b);
  }

  private static boolean isExact(Number number) {
    return !(number instanceof Double || number instanceof Float);
  }

  /** Drivers differ in whether they return {@code java.sql} or {@code java.time} values. */
  private static String text(Object value) {
    if (value instanceof Timestamp timestamp) {
      return timestamp.toLocalDateTime().toString();
    }
    return value instanceof Time time ? time.toLocalTime().toString() : value.toString();
  }
}
