package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.statistics.ColumnStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A table with statistics, perhaps filtered. */
record TableDerivation(SampledTable table) implements Derivation {
  @Override
  public ColumnEstimate column(Column column, double rows) {
    ColumnStatistics statistics = table.statistics(column);
    long described = table.statistics().rowCount();
    double distinct =
        table.scaleDistinct(
            statistics.distinct() + Math.min(1, statistics.nullRows()), (double) described);
    ValueSet allowed = table.allowed(column);
    double ownShare =
        allowed.equals(ValueSet.ALL)
            ? 1
            : Math.max(table.shareWith(column, allowed).share(), table.selectivity().share());
    // The column's own conditions remove whole values, and those on other columns remove rows of
    // every value.
    double named =
        allowed
            .points()
            .map(points -> points.size() + (allowed.hasNull() ? 1.0 : 0))
            .orElse(distinct * ownShare);
    double left =
        ColumnEstimate.thin(
            Math.max(1, Math.min(distinct, named)),
            described * table.growth() * ownShare,
            table.selectivity().share() / ownShare);
    double nullShare =
        allowed.hasNull() ? Math.min(1, statistics.nullRows() / (described * ownShare)) : 0;
    return new ColumnEstimate(
        left,
        nullShare,
        statistics.averageWidth(),
        Set.of(column),
        new ColumnEstimate.Origin(table, column, 0));
  }

  @Override
  public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    return Optional.of(table.frequencies().of(key, factors));
  }
}
