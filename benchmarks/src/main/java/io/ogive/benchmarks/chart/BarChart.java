package io.ogive.benchmarks.chart;

import com.google.common.base.Ascii;
import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;

/**
 * Horizontal bars, as SVG. Ratios go left or right of 1 on a logarithmic scale, so that half the
 * time looks as large as twice the time. Other figures start at zero.
 */
final class BarChart {
  private static final int ROW = 17;
  private static final int BARS_WIDTH = 360;

  /** Room for a figure beside its bar. */
  private static final int MARGIN = 52;

  /** About the width of a character. */
  private static final double CHARACTER = 6.6;

  /** From Okabe and Ito's colours, which stay apart for readers who are colour-blind. */
  private static final String BLUE = "#0072B2";

  private static final String ORANGE = "#D55E00";

  /** The figure is as the page spells it. */
  record Bar(String label, String figure) {
    double value() {
      return Double.parseDouble(figure.replace(",", ""));
    }
  }

  private final StringBuilder svg = new StringBuilder();
  private final String title;
  private final List<Bar> bars;
  private final boolean ratios;
  private final double least;
  private final double greatest;
  private final int labelsEnd;

  BarChart(String title, List<Bar> bars) {
    this.title = title;
    this.bars = bars;
    this.ratios = Ascii.toLowerCase(title).endsWith("ratio");
    this.least = bars.stream().mapToDouble(this::position).reduce(0, Math::min);
    this.greatest = bars.stream().mapToDouble(this::position).reduce(0, Math::max);
    this.labelsEnd =
        8
            + (int)
                (CHARACTER
                    * bars.stream().mapToInt(bar -> bar.label().length()).max().orElseThrow());
  }

  private double position(Bar bar) {
    return ratios ? Math.log(bar.value()) : bar.value();
  }

  private long x(double position) {
    return labelsEnd
        + (least < 0 ? MARGIN : 8)
        + Math.round(BARS_WIDTH * (position - least) / (greatest - least));
  }

  String render() {
    long width = x(greatest) + MARGIN;
    int height = (bars.size() + 2) * ROW;
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        width, height);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    add(
        "<text x='8' y='%d' font-weight='bold'>%s</text>",
        ROW - 2, escaped(ratios ? title + ", on a logarithmic scale from 1" : title));
    for (int at = 0; at < bars.size(); at++) {
      draw(bars.get(at), (at + 2) * ROW);
    }
    add("<path d='M%d %dV%d' stroke='#555'/>", x(0), ROW + 2, height - ROW / 2);
    add("</svg>");
    return svg.toString();
  }

  private void draw(Bar bar, int baseline) {
    double position = position(bar);
    long end = x(position);
    add(
        "<text x='%d' y='%d' text-anchor='end'>%s</text>",
        labelsEnd, baseline, escaped(bar.label()));
    add(
        "<path d='M%d %dH%d' stroke='%s' stroke-width='12'/>",
        x(0), baseline - 4, end, ratios && position > 0 ? ORANGE : BLUE);
    add(
        "<text x='%d' y='%d' text-anchor='%s'>%s</text>",
        end + (position < 0 ? -4 : 4), baseline, position < 0 ? "end" : "start", bar.figure());
  }

  private static String escaped(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  @FormatMethod
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
