package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Columns computed from the input's. */
record ProjectDerivation(RelationEstimate input, Map<Column, Expression> definitions)
    implements Derivation {
  @Override
  public ColumnEstimate column(Column column, double rows) {
    Expression definition = definitions.getOrDefault(column, column);
    ColumnEstimate estimate = input.estimate(definition);
    Set<Column> equals = new LinkedHashSet<>(List.of(column));
    definitions.forEach(
        (output, other) -> {
          if (other instanceof Column source && estimate.equalColumns().contains(source)) {
            equals.add(output);
          }
        });
    return estimate.withEquals(equals);
  }

  @Override
  public Optional<KeyFrequencies> frequencies(List<Column> key, List<JoinFanout> factors) {
    return input.frequencies(
        sources(key),
        factors.stream().map(factor -> factor.withKey(sources(factor.key()))).toList());
  }

  /** A column that is plainly a table's is a renamed column of the input. */
  private List<Column> sources(List<Column> columns) {
    return columns.stream()
        .map(column -> (Column) definitions.getOrDefault(column, column))
        .toList();
  }
}
