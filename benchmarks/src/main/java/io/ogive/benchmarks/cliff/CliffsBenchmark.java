package io.ogive.benchmarks.cliff;

import com.google.common.math.Quantiles;
import io.ogive.benchmarks.cliff.Cliff.Timed;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds each slow shape against DuckDB's time, and against its own at ten times the size. */
@Command(
    name = "cliffs",
    description = "Times statements that are quadratic if planned badly, beside DuckDB.")
public final class CliffsBenchmark implements Callable<Integer> {
  private static final double MOST_TIMES_PEER = 2;
  private static final double ALWAYS_ENOUGH_MILLIS = 20;
  private static final int LARGER_SIZE = 10;
  private static final double MOST_GROWTH = 15;

  /** A query is not repeated once its runs have taken this long together. */
  private static final double MILLIS_PER_QUERY = 1000;

  /** A first run loads classes and is interpreted, so this much of it does not count for that. */
  private static final double COLD_MILLIS = 2000;

  private static final Path IN_MEMORY = Path.of("");

  @Mixin private Setup setup = new Setup();

  @Option(names = "--only", paramLabel = "REGEX", description = "The queries to run, by name.")
  private Pattern only = Pattern.compile("");

  @Option(
      names = "--scripts",
      paramLabel = "DIR",
      description = "Times the queries of a folder's .sql files instead, at their own size.")
  private @Nullable Path scripts;

  @Option(names = "--small", description = "Leaves out the runs at ten times the size.")
  private boolean small;

  @Option(names = "--runs", description = "The most runs of a query; the first half warm it up.")
  private int runs = 20;

  @Option(names = "--limit", description = "Seconds after which a query is stopped.")
  private int limit = 10;

  /**
   * How a query fared on one engine.
   *
   * @param answer null if it failed or was stopped, as {@code failure} then says
   */
  private record Outcome(double millis, @Nullable Answer answer, String failure) {
    Object cell() {
      return answer == null ? "failed" : millis;
    }
  }

  @Override
  public Integer call() throws Exception {
    List<Cliff> cliffs = scripts == null ? Cliffs.ofSize(1) : read(scripts);
    List<Cliff> larger = scripts == null && !small ? Cliffs.ofSize(LARGER_SIZE) : List.of();
    Report report =
        new Report(
            " ".repeat(22) + "query", "Ogive ms", "DuckDB ms", "10x size", "growth", "verdict");
    int missed = 0;
    for (int at = 0; at < cliffs.size(); at++) {
      Cliff cliff = cliffs.get(at).only(only);
      if (cliff.queries().isEmpty()) {
        continue;
      }
      List<Outcome> own = measure(ogive(), cliff);
      List<Outcome> peer = measure(setup.duckDb(IN_MEMORY), cliff);
      List<Outcome> grown =
          larger.isEmpty() ? List.of() : measure(ogive(), larger.get(at).only(only));
      for (int query = 0; query < own.size(); query++) {
        Outcome large = grown.isEmpty() ? null : grown.get(query);
        Optional<String> miss = miss(own.get(query), peer.get(query), large);
        missed += miss.isPresent() ? 1 : 0;
        report.row(
            cliff.queries().get(query).name(),
            own.get(query).cell(),
            peer.get(query).cell(),
            large == null ? "" : large.cell(),
            large == null ? "" : large.millis() / own.get(query).millis(),
            miss.orElse(peer.get(query).answer() == null ? "ok, answer unchecked" : "ok"));
      }
    }
    Report.say("%nQueries that miss a target: %d", missed);
    return missed == 0 ? 0 : 1;
  }

  private static List<Cliff> read(Path folder) throws IOException {
    List<Cliff> cliffs = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".sql")).sorted().toList()) {
        cliffs.add(Cliff.read(file));
      }
    }
    return cliffs;
  }

  /** Planning is part of what is measured, as it is for DuckDB. */
  private Engine ogive() throws SQLException {
    Engine engine = setup.ogive(IN_MEMORY);
    engine.execute("SET plan_cache = false");
    return engine;
  }

  private static Optional<String> miss(Outcome own, Outcome peer, @Nullable Outcome large) {
    Answer answer = own.answer();
    Answer expected = peer.answer();
    if (answer == null) {
      return Optional.of("FAILED: " + own.failure());
    }
    Optional<String> difference =
        expected == null ? Optional.empty() : answer.sorted().differenceFrom(expected.sorted());
    if (difference.isPresent()) {
      return difference.map(how -> "WRONG: " + how);
    }
    if (own.millis() > Math.max(ALWAYS_ENOUGH_MILLIS, MOST_TIMES_PEER * peer.millis())) {
      return Optional.of("SLOW");
    }
    if (large != null && large.answer() == null) {
      return Optional.of("FAILED when larger: " + large.failure());
    }
    return large != null && large.millis() > MOST_GROWTH * own.millis()
        ? Optional.of("GROWS")
        : Optional.empty();
  }

  /** Makes the tables, runs each query, and closes the engine. */
  private List<Outcome> measure(Engine engine, Cliff cliff) throws SQLException {
    try (engine) {
      for (String statement : cliff.tables()) {
        engine.execute(statement);
      }
      return cliff.queries().stream().map(query -> measure(engine, query)).toList();
    }
  }

  private Outcome measure(Engine engine, Timed query) {
    List<Double> times = new ArrayList<>();
    double spent = 0;
    while (true) {
      Outcome run = runOnce(engine, query);
      if (run.answer() == null) {
        return run;
      }
      spent += times.isEmpty() ? Math.max(0, run.millis() - COLD_MILLIS) : run.millis();
      times.add(run.millis());
      if (times.size() >= runs || spent > MILLIS_PER_QUERY) {
        List<Double> warm = times.subList(times.size() / 2, times.size());
        return new Outcome(Quantiles.median().compute(warm), run.answer(), "");
      }
    }
  }

  private Outcome runOnce(Engine engine, Timed query) {
    long start = System.nanoTime();
    try (PreparedStatement statement = engine.connection().prepareStatement(query.sql())) {
      statement.setQueryTimeout(limit);
      for (int at = 0; at < query.parameters().size(); at++) {
        statement.setInt(at + 1, query.parameters().get(at));
      }
      try (ResultSet rows = statement.executeQuery()) {
        Answer answer = Answer.read(rows);
        return new Outcome(millisSince(start), answer, "");
      }
    } catch (SQLException failure) {
      String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      return new Outcome(millisSince(start), null, reason);
    }
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
