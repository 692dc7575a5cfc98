package io.ogive.optimizer.decorrelation;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;

/** Applies OFFSET and LIMIT to each partition of a relation, by numbering its rows. */
record PartitionLimits(FunctionCatalog functions, ColumnAllocator allocator) {
  private static final Literal ZERO = Literal.bigint(0);
  private static final Literal ENDLESS = Literal.bigint(Long.MAX_VALUE);

  Relation limit(Relation rows, List<Column> partition, List<SortKey> order, RowRange range) {
    WindowCall number = allocator.rowNumber(functions, "place");
    Expression offset = new Case(List.of(atMost(ZERO, range.offset()), range.offset(), ZERO));
    List<Expression> inRange = new ArrayList<>();
    if (!range.limit().equals(RowRange.ABSENT)) {
      inRange.add(atMost(number.output(), saturatedSum(offset, range.limit())));
    }
    if (!range.offset().equals(RowRange.ABSENT)) {
      inRange.add(new Comparison(Comparison.Kind.GREATER, number.output(), offset));
    }
    Relation kept = new Relation.Window(rows, partition, order, List.of(number)).where(inRange);
    // This limit drops no row. It is there to refuse a negative count.
    return isValid(range.offset()) && isValid(range.limit())
        ? kept
        : new Relation.Limit(
            kept, new RowRange(ifNegative(range.offset()), ifNegative(range.limit())));
  }

  /** A limit that turns out to be NULL is none. */
  private Expression saturatedSum(Expression offset, Expression limit) {
    return new Case(
        List.of(atMost(limit, call("-", ENDLESS, offset)), call("+", offset, limit), ENDLESS));
  }

  private static boolean isValid(Expression count) {
    return count instanceof Literal literal && !(literal.value() instanceof Long rows && rows < 0);
  }

  private static Expression ifNegative(Expression count) {
    return Case.when(new Comparison(Comparison.Kind.LESS, count, ZERO), count);
  }

  private static Expression atMost(Expression value, Expression bound) {
    return new Comparison(Comparison.Kind.LESS_OR_EQUAL, value, bound);
  }

  private Expression call(String operator, Expression left, Expression right) {
    return new Call(
        functions.resolve(FunctionKind.SCALAR, operator, List.of(Type.BIGINT, Type.BIGINT)),
        List.of(left, right));
  }
}
