package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A join.
 *
 * @param keys every equality between the sides
 * @param link those of them along which frequencies flow, if any can
 */
record JoinDerivation(
    Input left, Input right, List<JoinKeys.Pair> keys, JoinKeys.@Nullable Link link)
    implements Derivation {
  /**
   * One side.
   *
   * @param effect of the join on this side's rows
   * @param kept the share of them that is in the result
   * @param padded the share of the result that has NULLs in their place
   * @param unchanged whether the join keeps each of them once, and so leaves their frequencies
   *     alone
   */
  record Input(
      RelationEstimate relation,
      JoinFanout.Effect effect,
      double kept,
      double padded,
      boolean unchanged) {}

  @Override
  public ColumnEstimate column(Column column, double rows) {
    boolean isLeft = left.relation.has(column);
    Input own = isLeft ? left : right;
    ColumnEstimate before = own.relation.column(column);
    ColumnEstimate after =
        before.withDistinct(ColumnEstimate.thin(before.distinct(), own.relation.rows(), own.kept));
    if (own.effect == JoinFanout.Effect.INNER || own.effect == JoinFanout.Effect.SEMI) {
      for (JoinKeys.Pair pair : keys) {
        if ((isLeft ? pair.left() : pair.right()) instanceof Column key
            && before.equalColumns().contains(key)) {
          Expression partner = isLeft ? pair.right() : pair.left();
          ColumnEstimate other = (isLeft ? right : left).relation.estimate(partner);
          Set<Column> equals = new LinkedHashSet<>(after.equalColumns());
          if (left.effect == JoinFanout.Effect.INNER && right.effect == JoinFanout.Effect.INNER) {
            equals.addAll(other.equalColumns());
          }
          after =
              after
                  .withoutNulls()
                  .withEquals(equals)
                  .withDistinct(Math.min(after.distinct(), other.distinct()));
        }
      }
    }
    return own.padded > 0 ? after.padded(own.padded) : after;
  }

  @Override
  public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    boolean isLeft = left.relation.has(key.get(0));
    Input own = isLeft ? left : right;
    RelationEstimate other = (isLeft ? right : left).relation;
    if (!key.stream().allMatch(own.relation::has)) {
      return Optional.empty();
    }
    List<JoinFanout> ownFactors = new ArrayList<>();
    List<JoinFanout> otherFactors =
        factors.stream().filter(factor -> factor.key().stream().allMatch(other::has)).toList();
    if (link != null && !(own.unchanged && otherFactors.isEmpty())) {
      other
          .frequencies(isLeft ? link.right() : link.left(), otherFactors)
          .ifPresent(
              frequencies ->
                  ownFactors.add(
                      new JoinFanout(
                          isLeft ? link.left() : link.right(), frequencies, own.effect)));
    }
    factors.stream()
        .filter(factor -> factor.key().stream().allMatch(own.relation::has))
        .forEach(ownFactors::add);
    return own.relation.frequencies(key, ownFactors);
  }
}
