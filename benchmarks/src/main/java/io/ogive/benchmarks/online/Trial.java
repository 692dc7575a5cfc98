package io.ogive.benchmarks.online;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import io.ogive.benchmarks.harness.Engine;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One query on one set of tables.
 *
 * @param keys the expressions to group by, if any
 * @param from the query's FROM and WHERE, without the first of these words
 */
public record Trial(
    Tables tables, Method method, List<String> keys, List<String> aggregates, String from) {
  private static final ImmutableList<Double> CHECKPOINTS = ImmutableList.of(0.1, 0.3, 0.6, 0.9);

  /** Something that fills an empty database. */
  public interface Tables {
    void load(Engine engine) throws SQLException;
  }

  /** Runs the query under the seeds from 1 up, each time as far as the last checkpoint. */
  public List<Coverage> run(int seeds) throws SQLException {
    try (Engine engine = Engine.ogive("", 1);
        Statement statement = engine.connection().createStatement()) {
      tables.load(engine);
      Map<List<String>, double[]> truth = truth(statement);
      List<Map<List<String>, List<Tally>>> tallies =
          CHECKPOINTS.stream().map(progress -> newTallies(truth)).toList();
      String online = sql() + " ONLINE CONFIDENCE 95";
      method.impose(engine, online);
      try (PreparedStatement query = engine.connection().prepareStatement(online)) {
        for (int seed = 1; seed <= seeds; seed++) {
          statement.execute("SET random_seed = " + seed);
          try (ResultSet reports = query.executeQuery()) {
            tally(reports, tallies);
          }
        }
      }
      return IntStream.range(0, CHECKPOINTS.size())
          .mapToObj(at -> Coverage.of(CHECKPOINTS.get(at), byAggregate(tallies.get(at)), seeds))
          .toList();
    }
  }

  private String sql() {
    return "SELECT "
        + String.join(", ", Iterables.concat(keys, aggregates))
        + " FROM "
        + from
        + (keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys));
  }

  private Map<List<String>, double[]> truth(Statement statement) throws SQLException {
    Map<List<String>, double[]> truth = new HashMap<>();
    try (ResultSet rows = statement.executeQuery(sql())) {
      while (rows.next()) {
        double[] values = new double[aggregates.size()];
        for (int at = 0; at < values.length; at++) {
          values[at] = rows.getDouble(keys.size() + at + 1);
        }
        truth.put(group(rows), values);
      }
    }
    return truth;
  }

  private static Map<List<String>, List<Tally>> newTallies(Map<List<String>, double[]> truth) {
    return ImmutableMap.copyOf(
        Maps.transformValues(truth, values -> Arrays.stream(values).mapToObj(Tally::new).toList()));
  }

  /** A checkpoint is judged by the first report that reaches it. */
  private void tally(ResultSet reports, List<Map<List<String>, List<Tally>>> tallies)
      throws SQLException {
    long report = 0;
    int passed = 0;
    int reached = 0;
    while (reports.next() && !reports.getBoolean("exact")) {
      if (reports.getLong("report") != report) {
        report = reports.getLong("report");
        passed = reached;
        if (passed == CHECKPOINTS.size()) {
          return;
        }
        while (reached < CHECKPOINTS.size()
            && reports.getDouble("progress") >= CHECKPOINTS.get(reached)) {
          reached++;
        }
      }
      for (int checkpoint = passed; checkpoint < reached; checkpoint++) {
        tallyRow(reports, Objects.requireNonNull(tallies.get(checkpoint).get(group(reports))));
      }
    }
  }

  private void tallyRow(ResultSet row, List<Tally> tallies) throws SQLException {
    for (int at = 0; at < tallies.size(); at++) {
      int column = keys.size() + 3 * at + 1;
      if (row.getObject(column + 1) != null) {
        tallies
            .get(at)
            .add(row.getDouble(column), row.getDouble(column + 1), row.getDouble(column + 2));
      }
    }
  }

  private List<String> group(ResultSet row) throws SQLException {
    List<String> group = new ArrayList<>();
    for (int column = 1; column <= keys.size(); column++) {
      group.add(String.valueOf(row.getString(column)));
    }
    return group;
  }

  private List<List<Tally>> byAggregate(Map<List<String>, List<Tally>> groups) {
    return IntStream.range(0, aggregates.size())
        .mapToObj(at -> groups.values().stream().map(group -> group.get(at)).toList())
        .toList();
  }
}
