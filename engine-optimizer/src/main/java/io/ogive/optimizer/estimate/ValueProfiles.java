package io.ogive.optimizer.estimate;

import com.google.common.collect.Range;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.online.ValueProfile;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Finds from the columns' histograms how far the values of an expression reach. */
public final class ValueProfiles {
  private ValueProfiles() {}

  /** The profile of a numeric expression over a relation's columns. */
  public static ValueProfile of(Expression value, RelationEstimate relation) {
    return of(
        value,
        column -> {
          ColumnEstimate.Origin origin = relation.column(column).origin();
          return origin == null
              ? ValueProfile.UNKNOWN
              : of(origin.expression(), stored -> stored(stored, origin.table()));
        });
  }

  /** Whether the column's table has a frequent value there. It costs next to nothing to ask. */
  public static boolean repeats(Column column, RelationEstimate relation) {
    ColumnEstimate.Origin origin = relation.column(column).origin();
    return origin != null
        && origin.expression() instanceof Column stored
        && origin.table().statistics(stored).frequent().stream().anyMatch(each -> each.rows() > 1);
  }

  private static ValueProfile of(Expression value, Function<Column, ValueProfile> columns) {
    if (!value.type().isNumeric()) {
      return ValueProfile.UNKNOWN;
    }
    if (value instanceof Column column) {
      return columns.apply(column);
    }
    if (value instanceof Literal literal && literal.value() != null) {
      double constant = real(literal.value(), literal.type());
      return ValueProfile.of(List.of(new ValueProfile.Range(constant, constant, 1)));
    }
    if (value instanceof Cast cast) {
      return of(cast.operand(), columns);
    }
    if (value instanceof Coalesce) {
      return of(value.operands().get(0), columns);
    }
    if (value instanceof Call call && call.operands().size() == 2) {
      return arithmetic(
          call.function().name(),
          of(call.operands().get(0), columns),
          of(call.operands().get(1), columns));
    }
    return ValueProfile.UNKNOWN;
  }

  /** Assumes that the extremes of the operand that varies more meet usual values of the other. */
  private static ValueProfile arithmetic(String operator, ValueProfile left, ValueProfile right) {
    if (left.ranges().isEmpty() || right.ranges().isEmpty()) {
      return ValueProfile.UNKNOWN;
    }
    return switch (operator) {
      case "+" ->
          left.reach() >= right.reach()
              ? left.mapped(1, right.middle())
              : right.mapped(1, left.middle());
      case "-" -> arithmetic("+", left, right.mapped(-1, 0));
      case "*" ->
          left.reach() * Math.abs(right.middle()) >= right.reach() * Math.abs(left.middle())
              ? left.mapped(right.middle(), 0)
              : right.mapped(left.middle(), 0);
      case "/" -> right.middle() == 0 ? ValueProfile.UNKNOWN : left.mapped(1 / right.middle(), 0);
      default -> ValueProfile.UNKNOWN;
    };
  }

  private static ValueProfile stored(Column column, SampledTable table) {
    ColumnStatistics statistics = table.statistics(column);
    Object minimum = statistics.minimum();
    Object maximum = statistics.maximum();
    if (minimum == null || maximum == null || table.allowed(column).ranges().isEmpty()) {
      return ValueProfile.UNKNOWN;
    }
    List<Bucket> buckets = new ArrayList<>(statistics.histogram().buckets());
    statistics
        .frequent()
        .forEach(each -> buckets.add(new Bucket(each.value(), each.value(), each.rows(), 1)));
    // The buckets come from a sample, which has missed about so many rows beyond either end.
    double missed = 1 / table.statistics().samplingRate();
    Object least = buckets.stream().map(Bucket::low).min(Values::compare).orElse(maximum);
    Object greatest = buckets.stream().map(Bucket::high).max(Values::compare).orElse(minimum);
    if (Values.compare(minimum, least) < 0) {
      buckets.add(new Bucket(minimum, least, missed, missed));
    }
    if (Values.compare(maximum, greatest) > 0) {
      buckets.add(new Bucket(greatest, maximum, missed, missed));
    }
    Range<ValueSet.Point> span = table.allowed(column).ranges().span();
    Type type = column.type();
    double floor =
        span.hasLowerBound() ? real(span.lowerEndpoint().value(), type) : Double.NEGATIVE_INFINITY;
    double ceiling =
        span.hasUpperBound() ? real(span.upperEndpoint().value(), type) : Double.POSITIVE_INFINITY;
    ValueProfile.Range known =
        new ValueProfile.Range(
            real(minimum, type), real(maximum, type), (double) table.statistics().rowCount());
    return ValueProfile.of(
        buckets.stream()
            .map(
                bucket ->
                    new ValueProfile.Range(
                        real(bucket.low(), type), real(bucket.high(), type), bucket.rows()))
            .flatMap(range -> range.within(floor, ceiling).stream())
            .toList(),
        new ValueProfile.Source(column, known, floor, ceiling, 1, 0));
  }

  private static double real(Object value, Type type) {
    return ((Number) value).doubleValue() / Math.pow(10, type.scale());
  }
}
