package io.ogive.optimizer.join;

import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The join of two sets of leaves.
 *
 * @param conditions what a pair of rows must meet to match
 * @param filters what the rows of the result must then meet
 */
public record JoinEdge(
    JoinType type, List<Expression> conditions, @Nullable Mark mark, List<Expression> filters) {
  /**
   * The equalities to hash on, each with its left operand first. A key is computed for every row of
   * its input, matched or not, so a partial one is used only if there is no other.
   */
  public List<Comparison> keys(JoinSides sides) {
    List<Comparison> keys = new ArrayList<>();
    conditions.forEach(condition -> sides.asKey(condition).ifPresent(keys::add));
    if (keys.size() > 1 && keys.stream().anyMatch(Hazards::isMobile)) {
      keys.removeIf(key -> !Hazards.isMobile(key));
    }
    return keys;
  }

  /** The equality of an uncorrelated IN, with its left operand first. */
  public Optional<Comparison> markKey(JoinSides sides) {
    return mark == null || !conditions.isEmpty()
        ? Optional.empty()
        : sides.asKey(mark.test()).filter(key -> key.kind() == Comparison.Kind.EQUAL);
  }

  /**
   * The same join with its inputs exchanged, unless it has no such form or is an inner join, which
   * the graph gives both ways round.
   */
  Optional<JoinEdge> flipped() {
    JoinType mirror =
        switch (type) {
          case FULL -> type;
          case LEFT -> JoinType.RIGHT;
          case SEMI -> JoinType.RIGHT_SEMI;
          case ANTI -> JoinType.RIGHT_ANTI;
          default -> null;
        };
    return mirror == null
        ? Optional.empty()
        : Optional.of(new JoinEdge(mirror, conditions, null, filters));
  }
}
