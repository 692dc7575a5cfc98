package io.ogive.benchmarks.join;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws elapsed time against the share of a result that has arrived, as SVG with logarithmic axes.
 */
final class ProgressChart {
  private static final int LEFT = 70;
  private static final int RIGHT = 560;
  private static final int TOP = 20;
  private static final int BOTTOM = 340;

  /** Okabe and Ito's colours, which stay apart for readers who are colour-blind. */
  private static final ImmutableList<String> COLOURS =
      ImmutableList.of("#D55E00", "#0072B2", "#009E73", "#CC79A7");

  private final StringBuilder svg = new StringBuilder();
  private final double[] percents;
  private final Map<String, double[]> millis;
  private final int lowest;
  private final int highest;

  /** Each named series has a time for each of the ascending percentages, which end at 100. */
  ProgressChart(double[] percents, Map<String, double[]> millis) {
    this.percents = percents;
    this.millis = millis;
    DoubleSummaryStatistics times =
        millis.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    this.lowest = (int) Math.floor(Math.log10(times.getMin()));
    this.highest = (int) Math.floor(Math.log10(times.getMax())) + 1;
  }

  String render() {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 390' font-family='sans-serif' font-size='13'>");
    add("<rect width='720' height='390' fill='white'/>");
    drawAxes();
    int series = 0;
    for (Map.Entry<String, double[]> times : millis.entrySet()) {
      String colour = COLOURS.get(series % COLOURS.size());
      String points =
          IntStream.range(0, percents.length)
              .mapToObj(i -> x(percents[i]) + "," + y(times.getValue()[i]))
              .collect(Collectors.joining(" "));
      add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, colour);
      add(
          "<text x='%d' y='%d' fill='%s'>%s</text>",
          RIGHT + 15, TOP + 20 * ++series, colour, times.getKey());
    }
    add("</svg>");
    return svg.toString();
  }

  private void drawAxes() {
    for (int power = (int) Math.ceil(Math.log10(percents[0])); power <= 2; power++) {
      long x = x(Math.pow(10, power));
      add("<path d='M%d %dV%d' stroke='#ddd'/>", x, TOP, BOTTOM);
      add("<text x='%d' y='%d' text-anchor='middle'>%s%%</text>", x, BOTTOM + 18, label(power));
    }
    for (int power = lowest; power <= highest; power++) {
      long y = y(Math.pow(10, power));
      add("<path d='M%d %dH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
      add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 6, y + 4, label(power));
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>Share of the result</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 40);
    add(
        "<text transform='translate(18 %d) rotate(-90)' text-anchor='middle'>Milliseconds</text>",
        (TOP + BOTTOM) / 2);
  }

  private static String label(int power) {
    return BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString();
  }

  private long x(double percent) {
    return Math.round(
        LEFT + (RIGHT - LEFT) * Math.log(percent / percents[0]) / Math.log(100 / percents[0]));
  }

  private long y(double time) {
    return Math.round(BOTTOM - (BOTTOM - TOP) * (Math.log10(time) - lowest) / (highest - lowest));
  }

  @FormatMethod
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
