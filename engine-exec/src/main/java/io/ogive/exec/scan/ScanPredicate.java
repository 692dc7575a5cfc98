package io.ogive.exec.scan;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.TableScan;
import io.ogive.exec.expression.LongRange;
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
 * @param test how to judge it by the zone map of the column at {@code ordinal}, if that can be done
 * @param range present if it is just that this column's LONG lies in the range
 */
record ScanPredicate(
    Expression expression,
    List<Column> columns,
    @Nullable ZoneMapFilter test,
    int ordinal,
    @Nullable LongRange range) {
  /** A scan's conditions: one range for each LONG column that has any, then the rest in order. */
  static List<ScanPredicate> of(TableScan scan, OperatorContext context) {
    Map<Column, ScanPredicate> ranges = new LinkedHashMap<>();
    List<ScanPredicate> others = new ArrayList<>();
    for (Expression filter : scan.filters()) {
      for (Expression conjunct : Expressions.conjuncts(context.bind(filter))) {
        ZoneMapFilter test = ZoneMapFilter.of(conjunct);
        int ordinal =
            test == null ? -1 : scan.ordinals().get(scan.columns().indexOf(test.column()));
        if (test != null && test.isLongRange()) {
          ranges.merge(
              test.column(),
              ofRange(conjunct, test.column(), ordinal, test.possible()),
              ScanPredicate::fuse);
        } else {
          others.add(
              new ScanPredicate(
                  conjunct, List.copyOf(Expressions.columns(conjunct)), test, ordinal, null));
        }
      }
    }
    return Stream.concat(ranges.values().stream(), others.stream()).toList();
  }

  private static ScanPredicate ofRange(
      Expression expression, Column column, int ordinal, LongRange range) {
    return new ScanPredicate(
        expression,
        List.of(column),
        new ZoneMapFilter(column, range, range, false),
        ordinal,
        range);
  }

  private ScanPredicate fuse(ScanPredicate other) {
    LongRange both = Objects.requireNonNull(range).intersect(Objects.requireNonNull(other.range));
    return ofRange(new And(List.of(expression, other.expression)), columns.get(0), ordinal, both);
  }

  boolean excludes(Segment segment) {
    return test == null
        ? expression instanceof Literal
        : test.judge(segment.bounds(ordinal)) == ZoneMapMatch.NONE;
  }

  ZoneMapMatch judge(Segment segment, int chunk) {
    return test == null ? ZoneMapMatch.SOME : test.judge(segment.bounds(ordinal, chunk));
  }
}
