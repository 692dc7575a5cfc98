package io.ogive.session.explain;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Rewrites;
import io.ogive.exec.pipeline.OperatorMetrics;
import io.ogive.exec.pipeline.QueryProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plan with its timings.
 *
 * @param run present for EXPLAIN ANALYZE
 */
public record Explanation(
    Explanation.Subject subject,
    PlanNode plan,
    Rewrites rewrites,
    double planningMillis,
    Explanation.@Nullable Run run) {
  /** The statement, and what it was planned with. */
  public record Subject(String sql, Catalog catalog, ExpressionCompiler compiler) {}

  /** One measured run of the plan. */
  public record Run(QueryProfile profile, double millis) {}

  public String render(Command.ExplainFormat format) {
    return switch (format) {
      case TEXT -> new TextExplanation(this).render();
      case JSON -> new JsonExplanation(this).render();
      case HTML -> new HtmlExplanation(this).render();
    };
  }

  /** A line for the rules that fired and one for the views used, where there are any. */
  List<String> rewriteLines() {
    List<String> lines = new ArrayList<>();
    if (!rewrites.rules().isEmpty()) {
      lines.add("Rules: " + String.join(", ", rewrites.rules()));
    }
    if (!rewrites.views().isEmpty()) {
      lines.add("Views: " + String.join(", ", rewrites.views()));
    }
    return lines;
  }

  Optional<Misestimate> misestimate(PlanNode node) {
    return run == null ? Optional.empty() : Misestimate.of(node, run.profile());
  }

  List<QueryProfile.Replan> replans(PlanNode node) {
    return run == null ? List.of() : run.profile().replans(node);
  }

  @Nullable OperatorMetrics metrics(PlanNode node) {
    return run == null ? null : run.profile().metrics(node);
  }
}
