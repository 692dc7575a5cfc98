package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one column of a relation.
 *
 * @param distinct its values, with NULL as one; at least 1
 * @param equalColumns the relation's columns that joins have made equal to it, itself included
 * @param origin null if no sample knows the column
 * @param aggregate null unless the column is an aggregate whose values can be modelled
 */
record ColumnEstimate(
    double distinct,
    double nullShare,
    double width,
    Set<Column> equalColumns,
    ColumnEstimate.@Nullable Origin origin,
    @Nullable AggregateValues aggregate) {
  /** Text that nothing is known of: a short string and its offset and code. */
  private static final double TEXT_WIDTH = 24;

  /** The elements assumed of an array. */
  private static final double ARRAY_LENGTH = 4;

  ColumnEstimate(
      double distinct,
      double nullShare,
      double width,
      Set<Column> equalColumns,
      @Nullable Origin origin) {
    this(distinct, nullShare, width, equalColumns, origin, null);
  }

  /**
   * Where a column's values come from.
   *
   * @param expression over the table's own columns
   * @param padded the share of the relation's rows in which an outer join put NULLs in the table's
   *     place
   */
  record Origin(SampledTable table, Expression expression, double padded) {}

  /** A column about which nothing is known is taken to be a key. */
  static ColumnEstimate unknown(Column column, double rows) {
    double distinct = column.type().kind() == TypeKind.BOOLEAN ? Math.min(2, rows) : rows;
    return new ColumnEstimate(
        Math.max(1, distinct), 0, widthOf(column.type()), Set.of(column), null);
  }

  static double widthOf(Type type) {
    return switch (type.layout()) {
      case LONG, DOUBLE -> Long.BYTES;
      case WIDE -> 2 * Long.BYTES;
      case TEXT, BYTES, JSONB -> TEXT_WIDTH;
      case ARRAY -> ARRAY_LENGTH * widthOf(type.element());
      case STRUCT -> type.components().stream().mapToDouble(ColumnEstimate::widthOf).sum();
    };
  }

  /**
   * The values left when a share of some rows is kept at random, each value having had an equal
   * part of them.
   */
  static double thin(double distinct, double rows, double share) {
    double kept =
        share >= 1
            ? distinct
            : distinct * -Math.expm1(Math.max(1, rows / distinct) * Math.log1p(-share));
    return Math.max(1, kept);
  }

  ColumnEstimate withDistinct(double values) {
    return new ColumnEstimate(
        Math.max(1, values), nullShare, width, equalColumns, origin, aggregate);
  }

  ColumnEstimate withEquals(Set<Column> columns) {
    return new ColumnEstimate(distinct, nullShare, width, columns, origin, aggregate);
  }

  ColumnEstimate withoutNulls() {
    return new ColumnEstimate(
        distinct,
        0,
        width,
        equalColumns,
        origin == null ? null : new Origin(origin.table, origin.expression, 0),
        aggregate);
  }

  /** The column after an outer join has made a share of the rows NULL. */
  ColumnEstimate padded(double share) {
    Origin moved =
        origin == null
            ? null
            : new Origin(origin.table, origin.expression, share + (1 - share) * origin.padded);
    return new ColumnEstimate(
        distinct, share + (1 - share) * nullShare, width, equalColumns, moved, aggregate);
  }

  /** The kind of histogram that a user chose for the column that this one comes from. */
  Optional<HistogramKind> chosenKind() {
    return origin != null && origin.expression instanceof Column column
        ? Optional.ofNullable(origin.table.statistics(column).choice()).map(HistogramChoice::kind)
        : Optional.empty();
  }

  /** The table that has this very column, if one does. */
  @Nullable SampledTable table() {
    return origin != null && origin.expression instanceof Column ? origin.table : null;
  }
}
