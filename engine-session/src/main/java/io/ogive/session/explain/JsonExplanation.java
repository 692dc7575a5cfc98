package io.ogive.session.explain;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.text.Json;
import io.ogive.exec.pipeline.OperatorMetrics;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a plan as JSON. The field names are part of the public interface. */
final class JsonExplanation {
  private final Explanation explanation;

  JsonExplanation(Explanation explanation) {
    this.explanation = explanation;
  }

  String render() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("planningMillis", rounded(explanation.planningMillis()));
    Explanation.Run run = explanation.run();
    if (run != null) {
      document.put("executionMillis", rounded(run.millis()));
    }
    document.put("rules", explanation.rewrites().rules());
    document.put("views", explanation.rewrites().views());
    document.put("plan", describe(explanation.plan()));
    return Json.write(document);
  }

  private Map<String, Object> describe(PlanNode node) {
    Map<String, Object> fields = new LinkedHashMap<>();
    Estimate estimate = node.estimate();
    fields.put("operator", node.operation().name());
    fields.put("estimatedRows", rounded(estimate.rows()));
    fields.put("startupCost", rounded(estimate.startupCost()));
    fields.put("totalCost", rounded(estimate.totalCost()));
    RowGoal goal = estimate.goal();
    if (goal != null) {
      fields.put("rowGoal", rounded(goal.rows()));
      fields.put("rowGoalCost", rounded(goal.cost()));
    }
    OperatorMetrics metrics = explanation.metrics(node);
    if (metrics != null) {
      fields.put("actualRows", metrics.rows());
      fields.put("millis", rounded(metrics.nanos() / 1e6));
      fields.put("peakBytes", metrics.peakBytes());
      fields.put("pagesRead", metrics.pages().misses());
      fields.put("pagesHit", metrics.pages().hits());
      fields.put("rowsSpilled", metrics.rowsSpilled());
      if (metrics.switchedToScanning()) {
        fields.put("switchedToTableScan", true);
      }
      fields.put("workerRows", metrics.workerRows());
      fields.put("runs", metrics.runs());
      fields.put("rowsKeyFiltered", metrics.rowsKeyFiltered());
      fields.put("rowsKeySkipped", metrics.rowsKeySkipped());
      if (metrics.rowGroupsRead() + metrics.rowGroupsSkipped() > 0) {
        fields.put("rowGroupsRead", metrics.rowGroupsRead());
        fields.put("rowGroupsSkipped", metrics.rowGroupsSkipped());
      }
      metrics
          .lookupsBeforeHashing()
          .ifPresent(lookups -> fields.put("switchedToHashJoinAfter", lookups));
      if (!explanation.replans(node).isEmpty()) {
        fields.put(
            "replannedAfter",
            explanation.replans(node).stream()
                .map(
                    replan ->
                        ImmutableMap.of(
                            "estimatedRows",
                            rounded(replan.estimate()),
                            "actualRows",
                            replan.rows()))
                .toList());
      }
      explanation
          .misestimate(node)
          .ifPresent(
              miss ->
                  fields.put(
                      "misestimate",
                      ImmutableMap.of(
                          "direction", miss.direction(), "factor", rounded(miss.factor()))));
    }
    String basis = estimate.basis().isEmpty() ? null : estimate.basis();
    fields.put("details", node.operation().details().with("estimatedFrom", basis).asMap());
    fields.put("inputs", node.inputs().stream().map(this::describe).toList());
    return fields;
  }

  /** To a thousandth, except that an estimate above zero stays so. */
  private static double rounded(double number) {
    return number < 1e-3 || number > 1e12
        ? Math.min(number, Double.MAX_VALUE)
        : Math.rint(number * 1000) / 1000;
  }
}
