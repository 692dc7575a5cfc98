package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One row per group of the input. */
record AggregateDerivation(
    RelationEstimate input, Set<Column> keys, Map<Column, AggregateValues> aggregates)
    implements Derivation {
  @Override
  public ColumnEstimate column(Column column, double rows) {
    if (!keys.contains(column)) {
      AggregateValues values = aggregates.get(column);
      return values == null
          ? ColumnEstimate.unknown(column, rows)
          : new ColumnEstimate(
              values.distinct(),
              0,
              ColumnEstimate.widthOf(column.type()),
              Set.of(column),
              null,
              values);
    }
    ColumnEstimate before = input.column(column);
    Set<Column> equals = new LinkedHashSet<>(before.equalColumns());
    equals.retainAll(keys);
    return before.withEquals(equals).withDistinct(keys.size() == 1 ? rows : before.distinct());
  }

  /** Part of the grouping key is taken to be spread over the groups as over the rows. */
  @Override
  public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    if (!key.containsAll(keys)) {
      return input.frequencies(key, factors);
    }
    return input
        .frequencies(key, List.of())
        .map(
            rows -> {
              KeyFrequencies groups = rows.grouped();
              for (JoinFanout factor : factors) {
                groups = factor.key().equals(key) ? factor.applyTo(groups) : groups;
              }
              return groups;
            });
  }
}
