package io.ogive.exec.explain;

import com.google.common.base.CharMatcher;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.setting.ByteSize;
import io.ogive.exec.pipeline.OperatorMetrics;
import io.ogive.storage.buffer.PageCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws a plan as an indented tree: a line per operator, and its details beneath. */
final class TextExplanation {
  private final Explanation explanation;
  private final StringBuilder text = new StringBuilder();

  TextExplanation(Explanation explanation) {
    this.explanation = explanation;
  }

  String render() {
    draw(explanation.plan(), "", "");
    text.append("Planning: ").append(millis(explanation.planningMillis()));
    Explanation.Run run = explanation.run();
    if (run != null) {
      text.append("\nExecution: ").append(millis(run.millis()));
    }
    return text.toString();
  }

  private void draw(PlanNode node, String branch, String indent) {
    OperatorMetrics metrics = explanation.metrics(node);
    line(branch + node.operation().name() + "  " + summary(node.estimate(), metrics));
    String margin = indent + (node.inputs().isEmpty() ? "  " : "│ ");
    node.operation()
        .details()
        .asMap()
        .forEach((name, fact) -> line(margin + name + ": " + plain(fact)));
    RowGoal goal = node.estimate().goal();
    if (goal != null) {
      line(margin + "row goal: first " + count(goal.rows()) + " at cost " + count(goal.cost()));
    }
    if (!node.estimate().basis().isEmpty()) {
      line(margin + "estimated from: " + node.estimate().basis());
    }
    explanation
        .misestimate(node)
        .ifPresent(
            miss ->
                line(
                    margin
                        + "MISESTIMATE: "
                        + count(miss.factor())
                        + " times too "
                        + miss.direction()));
    if (metrics != null && metrics.rowsKeyFiltered() + metrics.rowsKeySkipped() > 0) {
      line(
          margin
              + "key filters: "
              + count((double) metrics.rowsKeyFiltered())
              + " rows removed, "
              + count((double) metrics.rowsKeySkipped())
              + " skipped unread");
    }
    if (metrics != null) {
      metrics
          .lookupsBeforeHashing()
          .ifPresent(
              lookups ->
                  line(
                      margin
                          + "switched to a hash join after "
                          + count((double) lookups)
                          + " lookups"));
    }
    List<String> usage = metrics == null ? List.of() : usage(metrics);
    if (!usage.isEmpty()) {
      line(margin + "used: " + String.join("; ", usage));
    }
    for (int i = 0; i < node.inputs().size(); i++) {
      boolean last = i == node.inputs().size() - 1;
      draw(node.input(i), indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    }
  }

  private static String summary(Estimate estimate, @Nullable OperatorMetrics metrics) {
    String rows = "estimated " + count(estimate.rows()) + " rows";
    return metrics == null
        ? "("
            + rows
            + ", cost "
            + count(estimate.startupCost())
            + " to "
            + count(estimate.totalCost())
            + ")"
        : "("
            + rows
            + ", actual "
            + count((double) metrics.rows())
            + (metrics.runs() > 1 ? " in " + count((double) metrics.runs()) + " runs" : "")
            + ", "
            + millis(metrics.nanos() / 1e6)
            + ")";
  }

  private static List<String> usage(OperatorMetrics metrics) {
    List<String> parts = new ArrayList<>();
    if (metrics.peakBytes() > 0) {
      parts.add(new ByteSize(metrics.peakBytes()).rounded() + " of memory");
    }
    PageCounters pages = metrics.pages();
    if (pages.misses() + pages.hits() > 0) {
      parts.add(
          count((double) pages.misses()) + " pages read, " + count((double) pages.hits()) + " hit");
    }
    if (metrics.switchedToScanning()) {
      parts.add("switched to a table scan");
    }
    if (metrics.rowsSpilled() > 0) {
      parts.add(count((double) metrics.rowsSpilled()) + " rows spilled");
    }
    if (metrics.workerRows().size() > 1) {
      parts.add(
          metrics.workerRows().stream()
              .map(rows -> count(rows.doubleValue()))
              .collect(Collectors.joining(" / ", "rows per worker ", "")));
    }
    return parts;
  }

  /** A line break in a name or literal must not pass for a line of the plan. */
  private void line(String content) {
    text.append(CharMatcher.anyOf("\r\n").replaceFrom(content, ' ')).append('\n');
  }

  private static String plain(Object fact) {
    return fact instanceof List<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
        : fact.toString();
  }

  private static String count(double number) {
    return String.format(Locale.ROOT, number < 1e15 ? "%,.0f" : "%.2e", number);
  }

  private static String millis(double millis) {
    return String.format(Locale.ROOT, "%.2f ms", millis);
  }
}
