package io.ogive.session.explain;

import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.util.List;

/** A stored column's distribution as bars, with the cumulative curve above them. */
final class ColumnChart {
  /** The space for a line of text above the bars, and for one beneath. */
  private static final double LABEL_HEIGHT = 14;

  /** A few picked rows among millions must still be seen. */
  private static final double LEAST_HEIGHT = 1.5;

  /** About the width of a character. */
  private static final double CHARACTER_WIDTH = 6.4;

  /** A column of two values gets two bars, not two walls. */
  private static final double WIDEST_BAR = 40;

  private final String name;
  private final Type type;
  private final String meaning;
  private final List<HistogramBar> bars;

  ColumnChart(String name, Type type, ColumnStatistics statistics, FilterHighlight highlight) {
    this.name = name;
    this.type = type;
    this.meaning = highlight.meaning();
    this.bars = HistogramBar.of(statistics, highlight);
  }

  boolean isShaded() {
    return !meaning.isEmpty();
  }

  void draw(Markup markup, double width, double height) {
    int characters = (int) (width / CHARACTER_WIDTH);
    markup.label(
        "faint", 0, LABEL_HEIGHT - 4, Markup.clipped(name, characters - meaning.length() - 3));
    if (isShaded()) {
      markup.label("end shade1", width, LABEL_HEIGHT - 4, "■ " + meaning);
    }
    double floor = height - LABEL_HEIGHT;
    double room = floor - LABEL_HEIGHT;
    double step = width / bars.size();
    double tallest = bars.stream().mapToDouble(HistogramBar::rows).max().orElseThrow();
    double all = bars.stream().mapToDouble(HistogramBar::rows).sum();
    StringBuilder ogive = new StringBuilder(Markup.point(0, floor));
    double below = 0;
    for (int at = 0; at < bars.size(); at++) {
      double barWidth = Math.min(WIDEST_BAR, step * 0.85);
      drawBar(
          markup, bars.get(at), (at + 0.5) * step - barWidth / 2, barWidth, floor, room / tallest);
      below += bars.get(at).rows();
      ogive.append(' ').append(Markup.point((at + 1) * step, floor - room * below / all));
    }
    if (bars.size() > HistogramBar.FEW_VALUES) {
      markup.open("polyline", "class", "ogive", "points", ogive).close();
    }
    markup.label(
        "faint", 0, height - 3, Markup.clipped(spelling(bars.get(0).low()), characters / 2));
    markup.label(
        "faint end",
        width,
        height - 3,
        Markup.clipped(spelling(bars.get(bars.size() - 1).high()), characters / 2));
  }

  /** The rows that are picked first lie lowest, and those that are not picked on top. */
  private void drawBar(
      Markup markup, HistogramBar bar, double x, double width, double floor, double scale) {
    if (bar.rows() == 0) {
      return;
    }
    String values =
        bar.low().equals(bar.high())
            ? spelling(bar.low())
            : spelling(bar.low()) + " to " + spelling(bar.high());
    markup
        .open("g")
        .element("title", values + ": about " + PlanNumbers.count(bar.rows()) + " rows");
    double top = floor;
    for (int turn = 1; turn <= FilterHighlight.LEVELS; turn++) {
      int level = turn % FilterHighlight.LEVELS;
      if (bar.rows(level) > 0) {
        double height = Math.max(LEAST_HEIGHT, bar.rows(level) * scale);
        top -= height;
        markup.box("shade" + level, x, top, width, height);
      }
    }
    markup.close();
  }

  private String spelling(Object value) {
    return Markup.clipped(ValueFormat.format(type, value), 60);
  }
}
