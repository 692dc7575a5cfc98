package io.ogive.session.explain;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Writes a plan as one page, which has no script and loads nothing. */
final class HtmlExplanation {
  /** The policy is a second guard: if a name ever passed as markup, it could still do nothing. */
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Ogive query plan</title>
      <style>
      %s</style>
      </head>
      <body>%s</body>
      </html>""";

  private static final double COLUMN_WIDTH = OperatorCard.WIDTH + 20;
  private static final double EDGE_HEIGHT = 44;
  private static final double THICKEST_EDGE = 34;

  private final Explanation explanation;
  private final List<TreeLayout.Place> places;
  private final List<OperatorCard> cards = new ArrayList<>();
  private final Markup markup = new Markup();

  HtmlExplanation(Explanation explanation) {
    this.explanation = explanation;
    this.places = TreeLayout.of(explanation.plan());
    Explanation.Subject subject = explanation.subject();
    PlanCharts charts = new PlanCharts(explanation.plan(), subject.catalog(), subject.compiler());
    for (TreeLayout.Place place : places) {
      cards.add(
          new OperatorCard(place.node(), cards.size() + 1, explanation, charts.of(place.node())));
    }
  }

  String render() {
    Explanation.Run run = explanation.run();
    markup.element("h1", "Query plan").element("pre", explanation.subject().sql().strip());
    markup.element(
        "p",
        "Planned in "
            + PlanNumbers.millis(explanation.planningMillis())
            + (run == null
                ? ", and not run."
                : ", and run in " + PlanNumbers.millis(run.millis()) + ".")
            + " Rows flow upwards, and a thicker edge carries more. Click an operator for its details.");
    explanation.rewriteLines().forEach(line -> markup.element("p", line));
    drawTree();
    markup.open("main");
    cards.forEach(card -> card.writeSection(markup));
    return FRAME.formatted(styles(), markup.close());
  }

  private static String styles() {
    try {
      // On the module path, only a class of this module can find its resources.
      URL sheet = Objects.requireNonNull(HtmlExplanation.class.getResource("plan.css"));
      return Resources.toString(sheet, StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void drawTree() {
    double[] tops = levelTops();
    double columns = places.stream().mapToDouble(TreeLayout.Place::column).max().orElseThrow();
    markup
        .open("nav")
        .openDrawing(
            columns * COLUMN_WIDTH + OperatorCard.WIDTH + 2,
            tops[tops.length - 1] - EDGE_HEIGHT + 2);
    markup.openAt(1, 1);
    double mostRows =
        Math.max(1, cards.stream().mapToDouble(OperatorCard::rows).max().orElseThrow());
    for (int at = 1; at < places.size(); at++) {
      drawEdge(at, tops, mostRows);
    }
    double allWork = cards.stream().mapToDouble(OperatorCard::work).sum();
    for (int at = 0; at < places.size(); at++) {
      TreeLayout.Place place = places.get(at);
      cards
          .get(at)
          .drawSummary(markup.openAt(place.column() * COLUMN_WIDTH, tops[place.level()]), allWork);
      markup.close();
    }
    markup.close().close().close();
  }

  /** Where each level starts, and where one more would. */
  private double[] levelTops() {
    int levels = places.stream().mapToInt(TreeLayout.Place::level).max().orElseThrow() + 1;
    double[] tops = new double[levels + 1];
    for (int at = 0; at < places.size(); at++) {
      int next = places.get(at).level() + 1;
      tops[next] = Math.max(tops[next], cards.get(at).height() + EDGE_HEIGHT);
    }
    Arrays.parallelPrefix(tops, Double::sum);
    return tops;
  }

  /** The thickness goes by the root of the rows, as a pipe's does, so small flows still differ. */
  private void drawEdge(int input, double[] tops, double mostRows) {
    TreeLayout.Place from = places.get(input);
    TreeLayout.Place to = places.get(from.parent());
    double start = from.column() * COLUMN_WIDTH + OperatorCard.WIDTH / 2;
    double shift = Math.max(-1, Math.min(1, from.column() - to.column()));
    double end = to.column() * COLUMN_WIDTH + OperatorCard.WIDTH * (0.5 + 0.45 * shift);
    double bottom = tops[from.level()];
    double bend = bottom - EDGE_HEIGHT / 2;
    String path =
        "M%s C%s %s %s L%s"
            .formatted(
                Markup.point(start, bottom + 1),
                Markup.point(start, bend),
                Markup.point(end, bend),
                Markup.point(end, bottom - EDGE_HEIGHT),
                Markup.point(end, tops[to.level()] + cards.get(from.parent()).height() - 1));
    double rows = cards.get(input).rows();
    markup.open(
        "path",
        "class",
        "flow",
        "d",
        path,
        "stroke-width",
        1 + THICKEST_EDGE * Math.sqrt(rows / mostRows));
    markup.element("title", PlanNumbers.count(rows) + " rows").close();
  }
}
