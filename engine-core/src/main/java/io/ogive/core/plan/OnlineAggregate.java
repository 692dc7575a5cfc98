package io.ogive.core.plan;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.online.Concentration;
import io.ogive.core.online.OnlineClause;
import io.ogive.core.online.OnlineFormula;
import io.ogive.core.online.ValueProfile;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Groups a growing sample, and returns a stream of reports on it. The sample is that of the {@link
 * SampleScan}s below. The outputs are exactly the keys; each estimand with its low and its high
 * bound, which have its type; and the report's number, its progress and whether it is exact.
 *
 * @param profiles one for each aggregate
 * @param order of the rows of each report
 * @param range of the rows of each report
 */
public record OnlineAggregate(
    List<Column> keys,
    List<AggregateCall> aggregates,
    List<ValueProfile> profiles,
    List<Estimand> estimands,
    Concentration concentration,
    OnlineClause clause,
    List<SortKey> order,
    RowRange range)
    implements Operation {
  /** What is reported: an aggregate or an expression of aggregates, and the same as a formula. */
  public record Estimand(Column output, Expression expression, OnlineFormula formula) {}

  @Override
  public Details details() {
    double timeout = clause.timeoutSeconds();
    return new Details()
        .with("keys", keys)
        .with("aggregates", aggregates)
        .with(
            "expressions",
            estimands.stream()
                .map(Estimand::expression)
                .filter(each -> !(each instanceof Column))
                .toList())
        .with("confidencePercent", clause.confidencePercent())
        .with("withinPercent", clause.withinPercent() > 0 ? clause.withinPercent() : null)
        .with("timeoutSeconds", Double.isFinite(timeout) ? timeout : null)
        .with("order", order);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
