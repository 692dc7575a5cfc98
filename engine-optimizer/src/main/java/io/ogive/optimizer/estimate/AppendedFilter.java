package io.ogive.optimizer.estimate;

import io.ogive.core.catalog.AppendedRows;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Tries conditions on the sample of a table's appended rows, reading each column once. */
final class AppendedFilter {
  /** The statistics stand for the new rows too, unless these differ by so many standard errors. */
  private static final double TOLERANCE = 2;

  private final AppendedRows rows;
  private final SampleEvaluator evaluator;
  private final double share;
  private final Map<Column, Vector> columns = new HashMap<>();

  AppendedFilter(AppendedRows rows, SampleEvaluator evaluator, double tableRows) {
    this.rows = rows;
    this.evaluator = evaluator;
    this.share = Math.min(1, rows.count() / tableRows);
  }

  /** The sampled rows that meet a condition, unless it fails on one. */
  OptionalInt hits(Expression condition) {
    List<Column> layout = List.copyOf(Expressions.columns(condition));
    List<Vector> vectors =
        layout.stream()
            .map(
                column ->
                    columns.computeIfAbsent(column, key -> rows.column(evaluator.ordinal(key))))
            .toList();
    return evaluator.count(condition, layout, new Batch(vectors, rows.sampled()));
  }

  /**
   * A condition's selectivity among all rows, from that among the rows which the statistics
   * describe.
   *
   * @param unseen the share of the table that it would keep if it named only new values; or 0
   */
  Selectivity added(Expression condition, Selectivity described, double unseen) {
    OptionalInt tried = hits(condition);
    if (tried.isEmpty()) {
      return described;
    }
    int hits = tried.getAsInt();
    double sampled = rows.sampled();
    double unsampled = Math.max(0, 1 - sampled / rows.count());
    double expected = described.share() * sampled;
    if (unseen == 0
        && Math.abs(hits - expected) <= TOLERANCE * Math.sqrt(Math.max(1, expected) * unsampled)) {
      return described;
    }
    // One sampled row stands for many, which may be more than a value is likely to have.
    double added =
        hits > 1 || unsampled == 0
            ? share * hits / sampled
            : Math.min(
                Math.max(unseen, share * described.share()),
                share * Math.max(hits, unsampled / 2) / sampled);
    double old = (1 - share) * described.share();
    return Selectivity.estimated(old + added, added > old ? "appended rows" : described.basis());
  }
}
