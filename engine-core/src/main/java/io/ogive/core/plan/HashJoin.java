package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a hash table from the right input and probes it with the left. Two rows match if all keys
 * are equal and the residual condition is true.
 *
 * @param keys one or more, except in an uncorrelated IN: a mark join with a TRUE residual whose
 *     test is {@code leftColumn = rightColumn}, which hashes on that equality
 * @param mark present exactly in a mark join
 * @param filter on a left key column: the keys that stay in memory longest if the table outgrows it
 */
public record HashJoin(
    JoinType type,
    List<JoinKey> keys,
    Expression residual,
    @Nullable Mark mark,
    @Nullable HistogramFilter filter)
    implements Operation, KeyedJoin {
  public HashJoin(JoinType type, List<JoinKey> keys, Expression residual, @Nullable Mark mark) {
    this(type, keys, residual, mark, null);
  }

  public HashJoin filteredBy(@Nullable HistogramFilter hottest) {
    return new HashJoin(type, keys, residual, mark, hottest);
  }

  @Override
  public String name() {
    return filter == null ? "HashJoin" : "FilteredHashJoin";
  }

  @Override
  public Details details() {
    Details details =
        new Details()
            .with("type", type)
            .with("keys", keys)
            .with("residual", residual)
            .with("mark", mark);
    return filter == null ? details : filter.describe(details);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
