package io.ogive.benchmarks.histogram;

import com.google.common.base.Stopwatch;
import com.google.common.math.Quantiles;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.stats.CsvFolder;
import io.ogive.core.catalog.Names;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.histogram.SortParameter;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Values;
import java.nio.file.Path;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares the kinds of histogram. */
@Command(
    name = "histograms",
    description =
        "Prints each kind of histogram's error in the 1996 experiment, and on real columns.")
public final class HistogramsBenchmark implements Callable<Integer> {
  private static final int QUERIES_PER_COLUMN = 300;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--data", description = "The folder that holds stats/ and lahman/.")
  private @Nullable Path data;

  @Override
  public Integer call() throws Exception {
    PaperExperiment.print();
    if (data != null) {
      List<List<ValueCount>> columns = new ArrayList<>();
      for (String folder : List.of("stats", "lahman")) {
        try (Engine ogive = setup.ogive(setup.freshDatabase("histograms.ogive"))) {
          new CsvFolder(data.resolve(folder)).load(ogive);
          columns.addAll(columns(ogive));
        }
      }
      Map<Boolean, List<List<ValueCount>>> byText =
          columns.stream()
              .collect(
                  Collectors.partitioningBy(values -> values.get(0).value() instanceof String));
      byText.forEach((text, some) -> compare(text ? "text" : "numbers and dates", some));
    }
    return 0;
  }

  private static void compare(String subject, List<List<ValueCount>> columns) {
    Report.say("%nq-errors on %d columns of %s", columns.size(), subject);
    Report report =
        new Report(
            "Kind",
            "Range p50",
            "Range p90",
            "Range p99",
            "Equal p50",
            "Equal p90",
            "Equal p99",
            "ms per column");
    HistogramKind.ALL.stream()
        .filter(kind -> kind.sort() == SortParameter.VALUE)
        .forEach(kind -> measure(kind, columns, report));
  }

  /** What the default histogram has to describe: each column's values that are not frequent. */
  private static List<List<ValueCount>> columns(Engine ogive) throws SQLException {
    List<List<ValueCount>> columns = new ArrayList<>();
    for (List<@Nullable Object> row : ogive.query("SHOW TABLES").rows()) {
      String table = Names.quote(String.valueOf(row.get(0)));
      for (String name : columnNames(ogive, table)) {
        String column = Names.quote(name);
        Set<Object> frequent = new HashSet<>();
        for (List<@Nullable Object> bucket :
            ogive.query("SHOW HISTOGRAM " + table + "." + column).rows()) {
          if ("frequent value".equals(bucket.get(4))) {
            frequent.add(boxed(bucket.get(0)));
          }
        }
        List<ValueCount> values =
            ogive
                .query(
                    "SELECT "
                        + column
                        + ", count(*) FROM "
                        + table
                        + " WHERE "
                        + column
                        + " IS NOT NULL GROUP BY 1 ORDER BY 1")
                .rows()
                .stream()
                .map(
                    group ->
                        new ValueCount(
                            boxed(group.get(0)),
                            ((Number) Objects.requireNonNull(group.get(1))).doubleValue()))
                .filter(value -> !frequent.contains(value.value()))
                .toList();
        if (values.size() > HistogramChoice.DEFAULT_BUCKETS) {
          columns.add(values);
        }
      }
    }
    return columns;
  }

  private static List<String> columnNames(Engine ogive, String table) throws SQLException {
    try (Statement statement = ogive.connection().createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + table + " LIMIT 0")) {
      ResultSetMetaData columns = none.getMetaData();
      List<String> names = new ArrayList<>();
      while (names.size() < columns.getColumnCount()) {
        names.add(columns.getColumnLabel(names.size() + 1));
      }
      return names;
    }
  }

  private static Object boxed(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Date date) {
      return date.toLocalDate().toEpochDay();
    }
    if (value instanceof Timestamp time) {
      return Values.fromDateTime(time.toLocalDateTime());
    }
    return (String) Objects.requireNonNull(value);
  }

  private static void measure(HistogramKind kind, List<List<ValueCount>> columns, Report report) {
    List<Double> ranges = new ArrayList<>();
    List<Double> points = new ArrayList<>();
    Random random = new Random(1);
    Stopwatch clock = Stopwatch.createUnstarted();
    for (List<ValueCount> values : columns) {
      clock.start();
      Histogram histogram = kind.build(values, HistogramChoice.DEFAULT_BUCKETS);
      clock.stop();
      for (int query = 0; query < QUERIES_PER_COLUMN; query++) {
        // From a thousandth of the values to all of them, evenly on a logarithmic scale.
        int width = (int) Math.ceil(values.size() * Math.pow(1000, -random.nextDouble()));
        int from = random.nextInt(values.size() - width + 1);
        ValueCount low = values.get(from);
        double estimate =
            histogram.rowsBelow(values.get(from + width - 1).value(), true)
                - histogram.rowsBelow(low.value(), false);
        ranges.add(
            error(
                estimate,
                values.subList(from, from + width).stream().mapToDouble(ValueCount::rows).sum()));
        points.add(error(histogram.rowsEqual(low.value()), low.rows()));
      }
    }
    List<Object> cells = new ArrayList<>(List.of(kind));
    cells.addAll(Quantiles.percentiles().indexes(50, 90, 99).compute(ranges).values());
    cells.addAll(Quantiles.percentiles().indexes(50, 90, 99).compute(points).values());
    cells.add(clock.elapsed().toNanos() / 1e6 / columns.size());
    report.row(cells.toArray());
  }

  private static double error(double estimate, double truth) {
    double ratio = Math.max(1, estimate) / truth;
    return Math.max(ratio, 1 / ratio);
  }
}
