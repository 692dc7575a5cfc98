package io.ogive.session.explain;

import static io.ogive.session.explain.PlanNumbers.count;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.setting.ByteSize;
import io.ogive.exec.pipeline.OperatorMetrics;
import io.ogive.storage.buffer.PageCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line about one operator, which both the text and the page show. */
record OperatorNote(String name, String text) {
  /** What the operator is to do, and then what is known of its estimate and its run. */
  static List<OperatorNote> on(PlanNode node, Explanation explanation) {
    List<OperatorNote> notes = new ArrayList<>(details(node));
    RowGoal goal = node.estimate().goal();
    if (goal != null) {
      notes.add(
          new OperatorNote(
              "row goal", "first " + count(goal.rows()) + " at cost " + count(goal.cost())));
    }
    if (!node.estimate().basis().isEmpty()) {
      notes.add(new OperatorNote("estimated from", node.estimate().basis()));
    }
    explanation
        .misestimate(node)
        .ifPresent(miss -> notes.add(new OperatorNote("MISESTIMATE", miss.toString())));
    explanation
        .replans(node)
        .forEach(
            replan ->
                notes.add(
                    new OperatorNote(
                        "re-planned",
                        "a build side had "
                            + count(replan.rows())
                            + " rows, estimated "
                            + count(replan.estimate()))));
    OperatorMetrics metrics = explanation.metrics(node);
    if (metrics == null) {
      return notes;
    }
    if (metrics.rowsKeyFiltered() + metrics.rowsKeySkipped() > 0) {
      notes.add(
          new OperatorNote(
              "key filters",
              count(metrics.rowsKeyFiltered())
                  + " rows removed, "
                  + count(metrics.rowsKeySkipped())
                  + " skipped unread"));
    }
    if (metrics.rowGroupsRead() + metrics.rowGroupsSkipped() > 0) {
      notes.add(
          new OperatorNote(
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
                notes.add(
                    new OperatorNote(
                        "guard", "switched to a hash join after " + count(lookups) + " lookups")));
    List<String> usage = usage(metrics);
    if (!usage.isEmpty()) {
      notes.add(new OperatorNote("used", String.join("; ", usage)));
    }
    return notes;
  }

  static List<OperatorNote> details(PlanNode node) {
    return node.operation().details().asMap().entrySet().stream()
        .map(fact -> new OperatorNote(fact.getKey(), plain(fact.getValue())))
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
