package io.ogive.exec.explain;

import static io.ogive.exec.explain.Figures.count;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.setting.ByteSize;
import io.ogive.exec.pipeline.OperatorMetrics;
import io.ogive.storage.buffer.PageCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line about one operator, which both the text and the page show. */
record Remark(String name, String text) {
  /** What the operator is to do, and then what is known of its estimate and its run. */
  static List<Remark> on(PlanNode node, Explanation explanation) {
    List<Remark> remarks = new ArrayList<>(details(node));
    RowGoal goal = node.estimate().goal();
    if (goal != null) {
      remarks.add(
          new Remark("row goal", "first " + count(goal.rows()) + " at cost " + count(goal.cost())));
    }
    if (!node.estimate().basis().isEmpty()) {
      remarks.add(new Remark("estimated from", node.estimate().basis()));
    }
    explanation
        .misestimate(node)
        .ifPresent(miss -> remarks.add(new Remark("MISESTIMATE", miss.toString())));
    OperatorMetrics metrics = explanation.metrics(node);
    if (metrics == null) {
      return remarks;
    }
    if (metrics.rowsKeyFiltered() + metrics.rowsKeySkipped() > 0) {
      remarks.add(
          new Remark(
              "key filters",
              count(metrics.rowsKeyFiltered())
                  + " rows removed, "
                  + count(metrics.rowsKeySkipped())
                  + " skipped unread"));
    }
    if (metrics.rowGroupsRead() + metrics.rowGroupsSkipped() > 0) {
      remarks.add(
          new Remark(
              "row groups",
              count(metrics.rowGroupsRead())
                  + " read, "
                  + count(metrics.rowGroupsSkipped())
                  + " skipped"));
    }
    metrics
        .lookupsBeforeHashing()
        .ifPresent(
            lookups ->
                remarks.add(
                    new Remark(
                        "guard", "switched to a hash join after " + count(lookups) + " lookups")));
    List<String> usage = usage(metrics);
    if (!usage.isEmpty()) {
      remarks.add(new Remark("used", String.join("; ", usage)));
    }
    return remarks;
  }

  static List<Remark> details(PlanNode node) {
    return node.operation().details().asMap().entrySet().stream()
        .map(fact -> new Remark(fact.getKey(), plain(fact.getValue())))
        .toList();
  }

  private static String plain(Object fact) {
    return fact instanceof List<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
        : fact.toString();
  }

  private static List<String> usage(OperatorMetrics metrics) {
    List<String> parts = new ArrayList<>();
    if (metrics.peakBytes() > 0) {
      parts.add(new ByteSize(metrics.peakBytes()).rounded() + " of memory");
    }
    PageCounters pages = metrics.pages();
    if (pages.misses() + pages.hits() > 0) {
      parts.add(
          count(pages.misses())
              + (pages.misses() == 1 ? " page" : " pages")
              + " read, "
              + count(pages.hits())
              + " hit");
    }
    if (metrics.switchedToScanning()) {
      parts.add("switched to a table scan");
    }
    if (metrics.rowsSpilled() > 0) {
      parts.add(count(metrics.rowsSpilled()) + " rows spilled");
    }
    if (metrics.workerRows().size() > 1) {
      parts.add(
          metrics.workerRows().stream()
              .map(rows -> count(rows.longValue()))
              .collect(Collectors.joining(" / ", "rows per worker ", "")));
    }
    return parts;
  }

  @Override
  public String toString() {
    return name + ": " + text;
  }
}
