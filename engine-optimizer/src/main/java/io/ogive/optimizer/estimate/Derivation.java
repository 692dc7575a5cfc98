package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a relation comes from its inputs, from which its columns and keys are worked out on demand.
 */
sealed interface Derivation
    permits Derivation.Opaque,
        TableDerivation,
        SubsetDerivation,
        ProjectDerivation,
        JoinDerivation,
        AggregateDerivation {
  /** One of the columns of the relation, which has so many rows. */
  ColumnEstimate column(Column column, double rows);

  /**
   * The frequencies of a key when each row counts as the factors say. The key's columns, and each
   * factor's, are plain columns of one sampled table.
   */
  Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors);

  /** A relation that no sample reaches. */
  record Opaque(Map<Column, ColumnEstimate> known) implements Derivation {
    @Override
    public ColumnEstimate column(Column column, double rows) {
      return known.getOrDefault(column, ColumnEstimate.unknown(column, rows));
    }

    @Override
    public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
      return Optional.empty();
    }
  }
}
