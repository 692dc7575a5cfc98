package io.ogive.session.explain;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.OperatorMetrics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One operator on the page: a summary in the tree, and everything in a section beneath. */
final class OperatorCard {
  static final double WIDTH = 264;

  private static final double PADDING = 12;
  private static final double INNER = WIDTH - 2 * PADDING;
  private static final double LINE = 15;
  private static final double CHART_HEIGHT = 62;
  private static final double WORKERS_HEIGHT = 22;
  private static final double SECTION_WIDTH = 364;

  /** A gauge's name stands left of this, and its figure right of its end. */
  private static final double GAUGE_START = 62;

  private static final double GAUGE_WIDTH = 100;

  /** What a summary has room for. */
  private static final int MOST_DETAILS = 2;

  private static final int MOST_CHARTS = 2;
  private static final int MOST_CHARACTERS = 40;

  /** Details that are too usual for a summary. */
  private static final ImmutableSet<String> PLAIN = ImmutableSet.of("columns", "type: inner");

  private final PlanNode node;
  private final String id;
  private final Explanation explanation;
  private final @Nullable OperatorMetrics metrics;
  private final List<ColumnChart> charts;
  private final List<ColumnChart> summaryCharts;
  private final List<OperatorNote> summary;

  OperatorCard(PlanNode node, int number, Explanation explanation, List<ColumnChart> charts) {
    this.node = node;
    this.id = "operator-" + number;
    this.explanation = explanation;
    this.metrics = explanation.metrics(node);
    this.charts = charts;
    this.summaryCharts = charts.stream().filter(ColumnChart::isShaded).limit(MOST_CHARTS).toList();
    this.summary =
        OperatorNote.details(node).stream()
            .filter(note -> !PLAIN.contains(note.name()) && !PLAIN.contains(note.toString()))
            .limit(MOST_DETAILS)
            .toList();
  }

  /** What it returned, or else what it is expected to. */
  double rows() {
    return metrics == null ? node.estimate().rows() : (double) metrics.rows();
  }

  /** Its own time, or else its own part of the cost. */
  double work() {
    double inputs = node.inputs().stream().mapToDouble(input -> input.estimate().totalCost()).sum();
    return metrics == null
        ? Math.max(0, node.estimate().totalCost() - inputs)
        : (double) metrics.nanos();
  }

  double height() {
    return drawContent(new Markup(), 0) + PADDING / 2;
  }

  /** Draws it at the origin, given the {@link #work} of all operators. */
  void drawSummary(Markup markup, double allWork) {
    String style = explanation.misestimate(node).isPresent() ? "card alarm" : "card";
    markup.open("a", "href", "#" + id);
    markup.open("rect", "class", style, "width", WIDTH, "height", height(), "rx", 8).close();
    drawContent(markup.openAt(PADDING, 0), allWork);
    markup.close().close();
  }

  /** Returns where it ends. */
  private double drawContent(Markup markup, double allWork) {
    double y = PADDING + 9;
    markup.label("name", 0, y, node.operation().name());
    for (OperatorNote note : summary) {
      y += LINE;
      markup.label("faint", 0, y, Markup.clipped(note.toString(), MOST_CHARACTERS));
    }
    double estimated = node.estimate().rows() * (metrics == null ? 1 : Math.max(1, metrics.runs()));
    double most = Math.max(estimated, rows());
    y =
        drawGauge(
            markup,
            y + 3,
            "estimated",
            "estimate",
            metrics == null ? 0 : estimated / most,
            PlanNumbers.count(estimated));
    if (metrics == null) {
      y = drawGauge(markup, y, "own cost", "time", work() / allWork, PlanNumbers.count(work()));
    } else if (metrics.runs() == 0) {
      y = drawGauge(markup, y, "actual", "actual", 0, "not run");
    } else {
      y = drawGauge(markup, y, "actual", "actual", rows() / most, PlanNumbers.count(rows()));
      y = drawGauge(markup, y, "time", "time", work() / allWork, PlanNumbers.millis(work() / 1e6));
    }
    long removed = metrics == null ? 0 : metrics.rowsKeyFiltered() + metrics.rowsKeySkipped();
    if (removed > 0) {
      y += LINE;
      markup.label("faint", 0, y, "key filters removed " + PlanNumbers.count(removed));
    }
    Optional<Misestimate> miss = explanation.misestimate(node);
    if (miss.isPresent()) {
      y += LINE;
      markup.label("alarm", 0, y, "Estimate " + miss.get());
    }
    y += 5;
    if (workerRows().size() > 1) {
      markup.label("faint", 0, y + LINE - 3, "workers");
      drawWorkers(markup.openAt(GAUGE_START, y + 2), GAUGE_WIDTH, WORKERS_HEIGHT - 8);
      markup.close().label("end", INNER, y + LINE - 3, busiest() + " × mean");
      y += WORKERS_HEIGHT;
    }
    for (ColumnChart chart : summaryCharts) {
      chart.draw(markup.openAt(0, y), INNER, CHART_HEIGHT);
      markup.close();
      y += CHART_HEIGHT;
    }
    return y;
  }

  private static double drawGauge(
      Markup markup, double above, String name, String style, double share, String figure) {
    double y = above + LINE;
    markup.label("faint", 0, y, name).label("end", INNER, y, figure);
    if (share > 0) {
      markup.box("track", GAUGE_START, y - 7, GAUGE_WIDTH, 7);
      markup.box(style, GAUGE_START, y - 7, Math.min(1, share) * GAUGE_WIDTH, 7);
    }
    return y;
  }

  private List<Long> workerRows() {
    return metrics == null || metrics.workerRows().stream().allMatch(rows -> rows == 0)
        ? List.of()
        : metrics.workerRows();
  }

  private String busiest() {
    LongSummaryStatistics loads =
        workerRows().stream().mapToLong(Long::longValue).summaryStatistics();
    return String.format(Locale.ROOT, "%.2f", loads.getMax() / loads.getAverage());
  }

  private void drawWorkers(Markup markup, double width, double height) {
    List<Long> loads = workerRows();
    double step = Math.min(height, width / loads.size());
    double scale = height / Collections.max(loads);
    for (int worker = 0; worker < loads.size(); worker++) {
      long rows = loads.get(worker);
      markup
          .open("g")
          .element("title", "Worker " + (worker + 1) + ": " + PlanNumbers.count(rows) + " rows");
      markup.box("track", worker * step, 0, step * 0.8, height);
      markup.box("actual", worker * step, height - rows * scale, step * 0.8, rows * scale).close();
    }
  }

  void writeSection(Markup markup) {
    markup.open("section", "id", id).element("h2", node.operation().name()).open("dl");
    Estimate estimate = node.estimate();
    List<OperatorNote> notes = new ArrayList<>();
    notes.add(
        new OperatorNote(
            "estimated",
            PlanNumbers.count(estimate.rows())
                + " rows, cost "
                + PlanNumbers.count(estimate.startupCost())
                + " to "
                + PlanNumbers.count(estimate.totalCost())));
    if (metrics != null) {
      String runs = metrics.runs() > 1 ? " in " + PlanNumbers.count(metrics.runs()) + " runs" : "";
      notes.add(
          new OperatorNote(
              "actual",
              PlanNumbers.count(metrics.rows())
                  + " rows"
                  + runs
                  + ", "
                  + PlanNumbers.millis(work() / 1e6)));
    }
    notes.addAll(OperatorNote.on(node, explanation));
    notes.forEach(note -> markup.element("dt", note.name()).element("dd", note.text()));
    markup.close();
    for (ColumnChart chart : charts) {
      chart.draw(
          markup.openDrawing(SECTION_WIDTH, 1.5 * CHART_HEIGHT), SECTION_WIDTH, 1.5 * CHART_HEIGHT);
      markup.close();
    }
    if (workerRows().size() > 1) {
      markup.openDrawing(SECTION_WIDTH, CHART_HEIGHT);
      markup.label(
          "faint",
          0,
          LINE - 4,
          "Load per worker; the busiest has " + busiest() + " times the mean");
      drawWorkers(markup.openAt(0, LINE), SECTION_WIDTH, CHART_HEIGHT - LINE);
      markup.close().close();
    }
    markup.close();
  }
}
