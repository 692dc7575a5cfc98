package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.statistics.RowSample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** How the values of several columns occur together, from their table's row sample. */
public final class JointSample {
  private JointSample() {}

  /**
   * The share of a relation's rows that each sampled combination without a NULL stands for, if the
   * columns are of one table with statistics.
   */
  public static Optional<Map<List<Object>, Double>> of(
      RelationEstimate relation, List<Column> columns) {
    SampledTable table = relation.column(columns.get(0)).table();
    if (table == null
        || !columns.stream().allMatch(column -> table.equals(relation.column(column).table()))) {
      return Optional.empty();
    }
    List<Integer> ordinals =
        columns.stream()
            .map(column -> Objects.requireNonNull(relation.column(column).origin()).expression())
            .map(stored -> table.evaluator().ordinal((Column) stored))
            .toList();
    RowSample sample = table.statistics().sample();
    double[] weights = table.weights();
    double total = Arrays.stream(weights, 0, sample.uniformRows()).sum();
    Map<List<Object>, Double> shares = new LinkedHashMap<>();
    for (int i = 0; i < sample.uniformRows(); i++) {
      int row = i;
      List<Object> values =
          ordinals.stream()
              .map(ordinal -> sample.value(ordinal, row))
              .flatMap(Stream::ofNullable)
              .toList();
      if (values.size() == columns.size() && weights[row] > 0) {
        shares.merge(values, weights[row] / total, Double::sum);
      }
    }
    return Optional.of(shares);
  }
}
