package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinBound;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.AsofJoin;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RangeJoin;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a join computes, and where it finds its columns.
 *
 * @param alternatives see {@link RangeJoin}; empty in any other join
 * @param left the columns of the probe side
 * @param right the columns kept of the build side: the payload, then the keys that are not in it
 * @param payloadColumns how many of these a condition or the output reads
 * @param markTest TRUE unless a mark needs more of a pair than that it matches
 * @param membership whether this is an uncorrelated IN, whose one key is the mark's equality
 */
public record JoinSpec(
    JoinType type,
    List<JoinKey> keys,
    List<List<JoinBound>> alternatives,
    Expression residual,
    Expression markTest,
    boolean membership,
    List<Column> left,
    List<Column> right,
    int payloadColumns,
    List<Column> outputs) {

  public static JoinSpec of(PlanNode node, HashJoin join) {
    return keyed(node, join.type(), join.keys(), join.residual(), join.mark());
  }

  public static JoinSpec of(PlanNode node, MergeJoin join) {
    return keyed(node, join.type(), join.keys(), join.residual(), join.mark());
  }

  /** The right time is kept like a column that a residual reads, though no pair is tested. */
  public static JoinSpec of(PlanNode node, AsofJoin join) {
    return keyed(node, join.type(), join.match().keys(), join.match().inequality(), null);
  }

  private static JoinSpec keyed(
      PlanNode node, JoinType type, List<JoinKey> keys, Expression residual, @Nullable Mark mark) {
    if (keys.isEmpty() && mark != null) {
      List<JoinKey> key = List.of(membershipKey(mark, node.input(0).outputs()));
      return of(node, type, key, List.of(), residual, Literal.TRUE, true);
    }
    return of(node, type, keys, List.of(), residual, testOf(mark), false);
  }

  public static JoinSpec of(PlanNode node, NestedLoopJoin join) {
    return of(
        node, join.type(), List.of(), List.of(), join.condition(), testOf(join.mark()), false);
  }

  public static JoinSpec of(PlanNode node, RangeJoin join) {
    return of(
        node,
        join.type(),
        List.of(),
        join.alternatives(),
        join.condition(),
        testOf(join.mark()),
        false);
  }

  private static JoinSpec of(
      PlanNode node,
      JoinType type,
      List<JoinKey> keys,
      List<List<JoinBound>> alternatives,
      Expression residual,
      Expression markTest,
      boolean membership) {
    Set<Column> right = new LinkedHashSet<>(node.outputs());
    right.addAll(Expressions.columns(List.of(residual, markTest)));
    right.retainAll(node.input(1).outputs());
    int payloadColumns = right.size();
    keys.forEach(key -> right.add(key.right()));
    return new JoinSpec(
        type,
        keys,
        alternatives,
        residual,
        markTest,
        membership,
        node.input(0).outputs(),
        List.copyOf(right),
        payloadColumns,
        node.outputs());
  }

  private static Expression testOf(@Nullable Mark mark) {
    return mark == null ? Literal.TRUE : mark.test();
  }

  private static JoinKey membershipKey(Mark mark, List<Column> left) {
    Comparison equality = (Comparison) mark.test();
    Column first = (Column) equality.left();
    Column second = (Column) equality.right();
    return left.contains(first)
        ? new JoinKey(first, second, false)
        : new JoinKey(second, first, false);
  }

  /** Picks the key out of a batch of the probe side. */
  public ColumnPicker leftKey() {
    return new ColumnPicker(keys.stream().map(JoinKey::left).toList(), left);
  }

  /** Picks the key out of a batch of the columns kept of the build side. */
  public ColumnPicker rightKey() {
    return new ColumnPicker(keys.stream().map(JoinKey::right).toList(), right);
  }

  /** Whether the output has a row for each pair that matches. */
  public boolean returnsPairs() {
    return switch (type) {
      case INNER, LEFT, RIGHT, FULL -> true;
      case SEMI, ANTI, RIGHT_SEMI, RIGHT_ANTI, MARK -> false;
    };
  }

  /** Whether it matters of each left row if it found a match. */
  public boolean judgesLeft() {
    return keepsUnmatchedLeft() || type == JoinType.SEMI;
  }

  /** Whether it matters of each right row if it found a match. */
  public boolean judgesRight() {
    return keepsUnmatchedRight() || type == JoinType.RIGHT_SEMI;
  }

  public boolean keepsUnmatchedLeft() {
    return type == JoinType.LEFT
        || type == JoinType.FULL
        || type == JoinType.ANTI
        || type == JoinType.MARK;
  }

  public boolean keepsUnmatchedRight() {
    return type == JoinType.RIGHT || type == JoinType.FULL || type == JoinType.RIGHT_ANTI;
  }

  /** Whether equal keys alone do not settle what a pair counts for. */
  public boolean testsPairs() {
    return !residual.equals(Literal.TRUE) || !markTest.equals(Literal.TRUE);
  }

  /** Whether a left row is settled by its first pair that counts. */
  public boolean oneMatchSuffices() {
    return !returnsPairs() && judgesLeft();
  }

  /** Whether all that matters of the build side is which keys it has. */
  public boolean needsKeysOnly() {
    return !returnsPairs() && !judgesRight() && !testsPairs();
  }
}
