package io.ogive.benchmarks.harness;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the same queries on Ogive and on a peer, checks that the answers agree, and times them. */
public final class Race {
  private final Engine ogive;
  private final Engine peer;
  private final Map<String, String> queries;

  /** The queries are keyed by name. */
  public Race(Engine ogive, Engine peer, Map<String, String> queries) {
    this.ogive = ogive;
    this.peer = peer;
    this.queries = queries;
  }

  /** One query's median times. */
  public record Lap(String query, double ogiveMillis, double peerMillis) {
    public double ratio() {
      return ogiveMillis / peerMillis;
    }
  }

  /** Prints each disagreement, and says whether there was none. Ties may come in any order. */
  public boolean answersAgree() throws SQLException {
    boolean agree = true;
    for (Map.Entry<String, String> query : queries.entrySet()) {
      Answer expected = peer.query(query.getValue()).sorted();
      Optional<String> difference = difference(query.getValue(), expected);
      difference.ifPresent(how -> Report.say("WRONG ANSWER to %s: %s", query.getKey(), how));
      agree &= difference.isEmpty();
    }
    return agree;
  }

  private Optional<String> difference(String sql, Answer expected) {
    try {
      return ogive.query(sql).sorted().differenceFrom(expected);
    } catch (SQLException failure) {
      return Optional.of(failure.toString());
    }
  }

  /** Times every query, after enough passes over all of them for the JIT compiler to settle. */
  public List<Lap> run(int warmUpPasses, int runs) throws Exception {
    for (int pass = 0; pass < warmUpPasses; pass++) {
      for (String sql : queries.values()) {
        ogive.query(sql);
      }
    }
    List<Lap> laps = new ArrayList<>();
    for (Map.Entry<String, String> query : queries.entrySet()) {
      String sql = query.getValue();
      double[] times = Timing.medians(runs, () -> ogive.query(sql), () -> peer.query(sql));
      laps.add(new Lap(query.getKey(), times[0], times[1]));
    }
    return laps;
  }

  /**
   * Times every query on both engines in each of some rounds. They take turns to go first, since
   * the second inherits the first one's garbage.
   */
  public List<Lap> inRounds(int rounds) throws Exception {
    List<String> texts = List.copyOf(queries.values());
    List<Engine> engines = List.of(ogive, peer);
    double[][][] times = new double[2][texts.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int query = 0; query < texts.size(); query++) {
        String sql = texts.get(query);
        for (int turn = 0; turn < 2; turn++) {
          int engine = (round + query + turn) % 2;
          times[engine][query][round] = Timing.millis(() -> engines.get(engine).query(sql));
        }
      }
    }
    return laps(queries.keySet(), Timing.medians(times[0]), Timing.medians(times[1]));
  }

  /** Pairs times that were taken apart, given in the order of the names. */
  public static List<Lap> laps(Collection<String> names, double[] own, double[] peers) {
    List<Lap> laps = new ArrayList<>();
    names.forEach(name -> laps.add(new Lap(name, own[laps.size()], peers[laps.size()])));
    return laps;
  }

  public static void print(List<Lap> laps, String peerName) {
    Report report = new Report("query", "Ogive ms", peerName + " ms", "ratio");
    laps.forEach(lap -> report.row(lap.query(), lap.ogiveMillis(), lap.peerMillis(), lap.ratio()));
    printSummary(laps);
  }

  public static void printSummary(List<Lap> laps) {
    Lap worst = Collections.max(laps, Comparator.comparingDouble(Lap::ratio));
    Report.say(
        "%nGeometric mean of ratios %.3f; worst %.2f (%s); totals %.0f ms and %.0f ms",
        Timing.geometricMean(laps.stream().map(Lap::ratio).toList()),
        worst.ratio(),
        worst.query(),
        laps.stream().mapToDouble(Lap::ogiveMillis).sum(),
        laps.stream().mapToDouble(Lap::peerMillis).sum());
  }
}
