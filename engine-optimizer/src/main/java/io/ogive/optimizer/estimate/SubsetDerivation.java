package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.ValueSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Some of the input's rows, picked by a limit or by a condition that no one table's sample decides.
 *
 * @param allowed what the condition allows of single columns
 */
record SubsetDerivation(RelationEstimate input, Map<Column, ValueSet> allowed)
    implements Derivation {
  @Override
  public ColumnEstimate column(Column column, double rows) {
    ColumnEstimate before = input.column(column);
    ValueSet values = allowed.getOrDefault(column, ValueSet.ALL);
    double distinct =
        ColumnEstimate.thin(before.distinct(), input.rows(), rows / Math.max(1, input.rows()));
    ColumnEstimate after =
        before.withDistinct(
            values.points().map(points -> Math.min(distinct, points.size())).orElse(distinct));
    return values.hasNull() ? after : after.withoutNulls();
  }

  @Override
  public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    return input.frequencies(key, factors);
  }
}
