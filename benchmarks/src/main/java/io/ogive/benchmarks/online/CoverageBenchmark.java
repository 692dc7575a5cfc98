package io.ogive.benchmarks.online;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import io.ogive.benchmarks.harness.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.*;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs trials side by side, each in a database of its own, and prints how their intervals fared.
 */
@Command(
    name = "coverage",
    description = "Counts how often the 95%% intervals of ONLINE queries hold the truth.")
public final class CoverageBenchmark implements Callable<Integer> {
  @Option(names = "--seeds", description = "Runs of each query.")
  private int seeds = 1000;

  @Option(names = "--rows", description = "Rows in each generated table.")
  private int rows = 30_000;

  @Option(names = "--skews", split = ",", description = "Zipf's z for the generated keys.")
  private List<Double> skews = List.of(0.0, 0.8, 1.0);

  @Option(names = "--orders", split = ",", description = "How the generated tables are stored.")
  private List<ZipfTables.Order> orders = List.of(ZipfTables.Order.values());

  @Option(names = "--methods", split = ",", description = "The ways of sampling.")
  private List<Method> methods = List.of(Method.values());

  @Option(names = "--shapes", split = ",", description = "Awkward tables and queries.")
  private List<Shape> shapes = List.of(Shape.values());

  @Option(names = "--data", description = "A folder that holds the folders stats and lahman.")
  private @Nullable Path data;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Report.say(
        "At each progress: %% of intervals that hold the truth (%% of estimates that have one)");
    ExecutorService workers =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      for (Method method : methods) {
        Map<String, Future<List<Coverage>>> results = new LinkedHashMap<>();
        trials(method)
            .forEach((name, trial) -> results.put(name, workers.submit(() -> trial.run(seeds))));
        Report report =
            new Report(
                Strings.padStart(method.name(), 20, ' '),
                "at 10% done",
                "at 30% done",
                "at 60% done",
                "at 90% done",
                "width");
        for (Map.Entry<String, Future<List<Coverage>>> result : results.entrySet()) {
          report.row(cells(result.getKey(), result.getValue().get()));
        }
      }
    } finally {
      workers.shutdownNow();
    }
    return 0;
  }

  private Map<String, Trial> trials(Method method) {
    Map<String, Trial> trials = new LinkedHashMap<>();
    for (double skew : skews) {
      for (ZipfTables.Order order : orders) {
        trials.put(
            "z = " + skew + ", " + words(order), new ZipfTables(rows, skew, order).trial(method));
      }
    }
    if (method == Method.ONE_TABLE) {
      shapes.forEach(shape -> trials.put(words(shape), shape.trial()));
    }
    if (data != null) {
      trials.putAll(new RealTrials(data).of(method));
    }
    return trials;
  }

  private static String words(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name()).replace('_', ' ');
  }

  private static Object[] cells(String name, List<Coverage> points) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (Coverage point : points) {
      cells.add(
          Double.isNaN(point.covered())
              ? "none"
              : String.format(
                  Locale.ROOT, "%.1f (%.0f)", 100 * point.covered(), 100 * point.bounded()));
    }
    cells.add(
        points.stream()
            .map(Coverage::width)
            .filter(Double::isFinite)
            .max(Double::compare)
            .map(Object.class::cast)
            .orElse("none"));
    return cells.toArray();
  }
}
