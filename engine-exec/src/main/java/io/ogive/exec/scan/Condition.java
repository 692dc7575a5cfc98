package io.ogive.exec.scan;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.TableScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.column.Segment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the conditions that a scan's rows must all meet.
 *
 * @param columns those that the expression reads
 * @param test how to judge it by the bounds of the column at {@code ordinal}, if that can be done
 * @param range present if it is just that this column's LONG lies in the range
 */
record Condition(
    Expression expression,
    List<Column> columns,
    @Nullable BoundsTest test,
    int ordinal,
    @Nullable KeyRange range) {
  /** A scan's conditions: one range for each LONG column that has any, then the rest in order. */
  static List<Condition> of(TableScan scan, OperatorContext context) {
    Map<Column, Condition> ranges = new LinkedHashMap<>();
    List<Condition> others = new ArrayList<>();
    for (Expression filter : scan.filters()) {
      for (Expression conjunct : Expressions.conjuncts(context.bind(filter))) {
        BoundsTest test = BoundsTest.of(conjunct);
        int ordinal =
            test == null ? -1 : scan.ordinals().get(scan.columns().indexOf(test.column()));
        if (test instanceof BoundsTest.Range range && range.isLongRange()) {
          ranges.merge(
              range.column(),
              ofRange(conjunct, range.column(), ordinal, range.possible()),
              Condition::fuse);
        } else {
          others.add(
              new Condition(
                  conjunct, List.copyOf(Expressions.columns(conjunct)), test, ordinal, null));
        }
      }
    }
    return Stream.concat(ranges.values().stream(), others.stream()).toList();
  }

  private static Condition ofRange(
      Expression expression, Column column, int ordinal, KeyRange range) {
    return new Condition(
        expression, List.of(column), new BoundsTest.Range(column, range, range), ordinal, range);
  }

  private Condition fuse(Condition other) {
    KeyRange both = Objects.requireNonNull(range).intersect(Objects.requireNonNull(other.range));
    return ofRange(new And(List.of(expression, other.expression)), columns.get(0), ordinal, both);
  }

  boolean excludes(Segment segment) {
    return test == null
        ? expression instanceof Literal
        : test.judge(segment.bounds(ordinal)) == Verdict.NONE;
  }

  Verdict judge(Segment segment, int chunk) {
    return test == null ? Verdict.SOME : test.judge(segment.bounds(ordinal, chunk));
  }
}
