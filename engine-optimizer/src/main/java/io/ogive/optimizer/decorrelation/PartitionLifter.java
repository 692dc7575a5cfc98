package io.ogive.optimizer.decorrelation;

import com.google.common.math.LongMath;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lifts a correlation through a limit or a window, whose rows for each key become a partition. */
final class PartitionLifter {
  private static final Set<String> TAKE_COUNTS = Set.of("ntile", "nth_value");

  private final Correlation correlation;
  private final ColumnAllocator allocator;
  private final FunctionCatalog functions;

  PartitionLifter(Correlation correlation, ColumnAllocator allocator, FunctionCatalog functions) {
    this.correlation = correlation;
    this.allocator = allocator;
    this.functions = functions;
  }

  Optional<Lifted> window(Lifted input, Relation.Window window) {
    List<Column> read = new ArrayList<>(window.partition());
    window.order().forEach(key -> read.add(key.column()));
    window.calls().forEach(call -> read.addAll(call.inputs()));
    // A count of rows or buckets is refused if it is negative, also in a partition that no one
    // reads.
    boolean refusesSomeValues =
        window.calls().stream().anyMatch(call -> TAKE_COUNTS.contains(call.function().name()));

    if (refusesSomeValues || !input.relation().outputs().containsAll(read)) {
      return Optional.empty();
    }
    return LiftedKeys.of(input, correlation, allocator)
        .filter(LiftedKeys::isTotal)
        .map(
            keyed ->
                new Lifted(
                    new Relation.Window(
                        keyed.relation(),
                        keyed.keysWith(window.partition()),
                        window.order(),
                        window.calls()),
                    keyed.conditions(),
                    input.definitions()));
  }

  /** Numbers the rows of each key in the limit's order, and keeps those in its range. */
  Optional<Lifted> limit(Lifted input, Relation.Limit limit) {
    List<SortKey> order = orderOf(limit.input());
    OptionalLong offset = countOf(limit.range().offset(), 0);
    OptionalLong count = countOf(limit.range().limit(), Long.MAX_VALUE);
    if (order == null || offset.isEmpty() || count.isEmpty() || !mayReadAll(limit.input())) {
      return Optional.empty();
    }
    WindowCall number = allocator.rowNumber(functions, "place");
    long last = LongMath.saturatedAdd(offset.getAsLong(), count.getAsLong());
    List<Expression> inRange = new ArrayList<>();
    inRange.add(
        new Comparison(Comparison.Kind.LESS_OR_EQUAL, number.output(), Literal.bigint(last)));
    if (offset.getAsLong() > 0) {
      inRange.add(
          new Comparison(
              Comparison.Kind.GREATER, number.output(), Literal.bigint(offset.getAsLong())));
    }
    return window(input, new Relation.Window(limit.input(), List.of(), order, List.of(number)))
        .map(numbered -> numbered.over(numbered.relation().where(inRange)));
  }

  /** Nothing for a count that is not known yet, or that a run must refuse. */
  private static OptionalLong countOf(Expression clause, long ifAbsent) {
    if (clause.equals(RowRange.ABSENT)) {
      return OptionalLong.of(ifAbsent);
    }
    return clause instanceof Literal literal && literal.value() instanceof Long rows && rows >= 0
        ? OptionalLong.of(rows)
        : OptionalLong.empty();
  }

  /** The order of the relation's rows, which may be none. Null if an operator hides it. */
  private static @Nullable List<SortKey> orderOf(Relation relation) {
    if (relation instanceof Relation.Sort sort) {
      return sort.keys();
    }
    if (relation instanceof Relation.Project
        || relation instanceof Relation.Filter
        || relation instanceof Relation.Limit) {
      return orderOf(relation.inputs().get(0));
    }
    return relation.holds(Relation.Sort.class::isInstance) ? null : List.of();
  }

  /**
   * Whether all rows may be read for the sake of a few. A series or a recursion may be endless but
   * for the limit, and an index gives each of a few outer rows its first match at once.
   */
  private boolean mayReadAll(Relation relation) {
    boolean fewOuterRows = correlation.hasChosenRows();
    return !relation.holds(
        part ->
            part instanceof Relation.Series
                || part instanceof Relation.Recursion
                || part instanceof Relation.WithScan
                || (fewOuterRows && isLookup(part, relation)));
  }

  /** Whether the part is a table with an index on a column that a correlated condition reads. */
  private boolean isLookup(Relation part, Relation whole) {
    if (!(part instanceof Relation.Scan scan)
        || !(scan.source() instanceof TableDefinition table)) {
      return false;
    }
    Set<Column> compared =
        Expressions.columns(
            whole.allExpressions().stream()
                .flatMap(expression -> Expressions.conjuncts(expression).stream())
                .filter(correlation::isIn)
                .toList());
    return table.indexes().stream()
        .map(index -> scan.ordinals().indexOf(index.ordinals().get(0)))
        .anyMatch(position -> position >= 0 && compared.contains(scan.outputs().get(position)));
  }
}
