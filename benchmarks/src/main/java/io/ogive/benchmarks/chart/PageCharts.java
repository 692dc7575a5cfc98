package io.ogive.benchmarks.chart;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Finds the charts that a Markdown page asks for. The image {@code ![Ratio by Query](charts/x.svg)}
 * is the column "Ratio" of the table before it, labelled with the column "Query". A table may
 * repeat both to save lines.
 */
@Command(name = "charts", description = "Draws the charts of the benchmarks page from its tables.")
public final class PageCharts implements Callable<Integer> {
  private static final Pattern IMAGE = Pattern.compile("!\\[(.+?) by (.+)]\\((charts/.+\\.svg)\\)");
  private static final Splitter CELLS = Splitter.on('|').trimResults();

  @Parameters(arity = "0..1", description = "The page.")
  private Path page = Path.of("docs", "benchmarks.md");

  @Override
  public Integer call() throws IOException {
    Files.createDirectories(page.resolveSibling("charts"));
    for (Map.Entry<Path, String> chart : of(page).entrySet()) {
      Files.writeString(chart.getKey(), chart.getValue());
    }
    return 0;
  }

  /** What each chart's file is to hold. */
  public static Map<Path, String> of(Path page) throws IOException {
    Map<Path, String> charts = new LinkedHashMap<>();
    List<List<String>> table = new ArrayList<>();
    String previous = "";
    for (String line : Files.readAllLines(page)) {
      Matcher image = IMAGE.matcher(line);
      if (image.matches()) {
        charts.put(
            page.resolveSibling(image.group(3)),
            new BarChart(image.group(1), bars(table, image.group(1), image.group(2))).render());
      } else if (line.startsWith("|")) {
        table = previous.startsWith("|") ? table : new ArrayList<>();
        table.add(CELLS.splitToList(line));
      }
      previous = line;
    }
    return charts;
  }

  private static List<BarChart.Bar> bars(List<List<String>> table, String figures, String labels) {
    List<String> headings = table.get(0);
    checkArgument(
        headings.contains(figures) && headings.contains(labels),
        "%s lacks %s or %s",
        headings,
        figures,
        labels);
    List<BarChart.Bar> bars = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      if (headings.get(column).equals(figures)) {
        int label = headings.subList(0, column).lastIndexOf(labels);
        for (List<String> row : table.subList(2, table.size())) {
          String figure = row.get(column);
          if (Doubles.tryParse(figure.replace(",", "")) != null) {
            bars.add(new BarChart.Bar(row.get(label).replace("`", ""), figure));
          }
        }
      }
    }
    return bars;
  }
}
