package io.ogive.optimizer.rewrite;

import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Recognizes the joins whose filter only asks whether a left row has a match. */
final class ExistenceJoins {
  private ExistenceJoins() {}

  /**
   * A semi or anti join with the outputs of the given join, and the same rows among those that meet
   * the filters.
   */
  static Optional<Relation> recognize(
      Relation.Join join, List<Expression> filters, Nullability nullability) {
    Mark mark = join.mark();
    if (mark != null) {
      return fromMark(join, mark, filters, nullability);
    }
    if (join.type() == JoinType.LEFT
        && filters.stream().anyMatch(filter -> rejectsMatches(filter, join, nullability))) {
      Relation anti = new Relation.Join(JoinType.ANTI, join.left(), join.right(), join.condition());
      return Optional.of(EmptyRelations.padded(anti, join.right()));
    }
    return Optional.empty();
  }

  /** The join over only the first right row, if it asks no more than whether there is one. */
  static Relation stopAtFirstRow(Relation.Join join) {
    Mark mark = join.mark();
    boolean asksExistence =
        mark == null
            ? join.type() == JoinType.SEMI || join.type() == JoinType.ANTI
            : mark.test().equals(Literal.TRUE);
    if (!asksExistence
        || !join.condition().equals(Literal.TRUE)
        || join.right() instanceof Relation.Limit) {
      return join;
    }
    RowRange first = new RowRange(RowRange.ABSENT, Literal.bigint(1));
    return join.withInputs(List.of(join.left(), new Relation.Limit(join.right(), first)));
  }

  private static Optional<Relation> fromMark(
      Relation.Join join, Mark mark, List<Expression> filters, Nullability nullability) {
    Expression match = Expressions.and(List.of(join.condition(), mark.test()));
    if (filters.contains(mark.column())) {
      Relation semi = new Relation.Join(JoinType.SEMI, join.left(), join.right(), match);
      return Optional.of(semi.extend(Map.of(mark.column(), Literal.TRUE)));
    }
    // A test that can be NULL makes NOT IN reject rows that have no match.
    if (filters.contains(new Not(mark.column()))
        && nullability.isNeverNull(mark.test(), join.inputs())) {
      Relation anti = new Relation.Join(JoinType.ANTI, join.left(), join.right(), match);
      return Optional.of(anti.extend(Map.of(mark.column(), Literal.FALSE)));
    }
    return Optional.empty();
  }

  private static boolean rejectsMatches(
      Expression filter, Relation.Join join, Nullability nullability) {
    return filter instanceof IsNull test
        && test.operand() instanceof Column column
        && join.right().outputs().contains(column)
        && (Nullability.rejectsNulls(join.condition(), List.of(column))
            || nullability.isNeverNull(column, List.of(join.right())));
  }
}
