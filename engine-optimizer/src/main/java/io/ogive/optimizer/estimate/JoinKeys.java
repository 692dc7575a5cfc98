package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A join's condition, taken apart.
 *
 * @param pairs every equality between the sides
 * @param links the equalities, without those that others imply, gathered into composite keys that
 *     each join one sampled table to another
 * @param unlinked those that no link covers
 * @param residual the other conjuncts
 */
record JoinKeys(
    List<Pair> pairs, List<Link> links, List<Pair> unlinked, List<Expression> residual) {
  /** An equality. With {@code nullsMatch} it is IS NOT DISTINCT FROM. */
  record Pair(Expression left, Expression right, boolean nullsMatch) {}

  /** Columns of one table on the left that equal columns of one table on the right. */
  record Link(List<Column> left, List<Column> right, boolean nullsMatch) {}

  static JoinKeys of(RelationEstimate left, RelationEstimate right, Expression condition) {
    List<Pair> pairs = new ArrayList<>();
    List<Expression> residual = new ArrayList<>();
    for (Expression conjunct : Expressions.conjuncts(condition)) {
      if (conjunct instanceof Comparison test && test.kind().isEquality()) {
        boolean nullsMatch = test.kind() == Comparison.Kind.NOT_DISTINCT;
        if (reads(test.left(), left) && reads(test.right(), right)) {
          pairs.add(new Pair(test.left(), test.right(), nullsMatch));
          continue;
        }
        if (reads(test.right(), left) && reads(test.left(), right)) {
          pairs.add(new Pair(test.right(), test.left(), nullsMatch));
          continue;
        }
      }
      residual.add(conjunct);
    }
    List<Pair> open = new ArrayList<>();
    for (Pair pair : pairs) {
      if (open.stream()
          .noneMatch(
              earlier ->
                  areEqual(earlier.left, pair.left, left)
                      && areEqual(earlier.right, pair.right, right))) {
        open.add(pair);
      }
    }
    List<Link> links = new ArrayList<>();
    for (Link link = takeLink(open, left, right);
        link != null;
        link = takeLink(open, left, right)) {
      links.add(link);
    }
    return new JoinKeys(pairs, links, open, residual);
  }

  private static boolean reads(Expression expression, RelationEstimate side) {
    if (expression instanceof Column column) {
      return side.has(column);
    }
    Set<Column> columns = Expressions.columns(expression);
    return !columns.isEmpty() && columns.stream().allMatch(side::has);
  }

  private static boolean areEqual(Expression one, Expression other, RelationEstimate side) {
    return one.equals(other)
        || (one instanceof Column column
            && other instanceof Column second
            && side.column(column).equalColumns().contains(second));
  }

  /** Removes from the open pairs the most that join one table to one other, if there are any. */
  private static @Nullable Link takeLink(
      List<Pair> open, RelationEstimate left, RelationEstimate right) {
    List<Pair> plain =
        open.stream()
            .filter(pair -> isSampled(pair.left, left) && isSampled(pair.right, right))
            .toList();
    if (plain.isEmpty()) {
      return null;
    }
    Map<Column, Column> onLeft =
        left.inOneTable(plain.stream().map(pair -> (Column) pair.left).toList());
    List<Pair> candidates =
        plain.stream().filter(pair -> onLeft.containsKey((Column) pair.left)).toList();
    Map<Column, Column> onRight =
        right.inOneTable(candidates.stream().map(pair -> (Column) pair.right).toList());
    // The column with the most values leads, which makes the most of the key samples.
    List<Pair> taken =
        candidates.stream()
            .filter(pair -> onRight.containsKey((Column) pair.right))
            .sorted(
                Comparator.comparingDouble(
                    pair ->
                        -Math.min(
                            left.storedDistinct(standIn(pair.left, onLeft)),
                            right.storedDistinct(standIn(pair.right, onRight)))))
            .toList();
    open.removeAll(taken);
    return new Link(
        taken.stream().map(pair -> standIn(pair.left, onLeft)).toList(),
        taken.stream().map(pair -> standIn(pair.right, onRight)).toList(),
        taken.size() == 1 && taken.get(0).nullsMatch);
  }

  private static boolean isSampled(Expression expression, RelationEstimate side) {
    return expression instanceof Column column && side.column(column).table() != null;
  }

  private static Column standIn(Expression column, Map<Column, Column> standIns) {
    return Objects.requireNonNull(standIns.get((Column) column));
  }
}
