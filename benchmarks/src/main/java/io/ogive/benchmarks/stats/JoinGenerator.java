package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.core.catalog.Names;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws filtered joins of two to five tables, and has DuckDB count their rows. Each table joins an
 * earlier one on a key that both have, and now and then a second one, which closes a cycle.
 * Constants come from random rows. Empty joins are discarded.
 */
final class JoinGenerator {
  private static final int MOST_TABLES = 5;

  /** A join is given up when it grows past this, so that counting stays quick. */
  private static final long MOST_ROWS = 1_000_000;

  /** Keys that yield no join in so many tries are taken to yield none. */
  private static final int TRIES_PER_JOIN = 100;

  private static final double CYCLE_CHANCE = 0.2;

  private record Table(String name, List<String> columns, long rows) {}

  private final Engine duckDb;
  private final List<List<String>> keys;
  private final Random random;
  private final List<Table> tables = new ArrayList<>();

  JoinGenerator(Engine duckDb, List<List<String>> keys, long seed) throws SQLException {
    this.duckDb = duckDb;
    this.keys = keys;
    this.random = new Random(seed);
    for (String name : firstColumn("SHOW TABLES")) {
      String table = Names.quote(name);
      long rows = count("SELECT COUNT(*) FROM " + table);
      if (rows > 0) {
        tables.add(new Table(table, firstColumn("DESCRIBE " + table), rows));
      }
    }
  }

  List<CountedQuery> generate(int count) throws SQLException {
    List<CountedQuery> queries = new ArrayList<>();
    for (int tries = 0; queries.size() < count; tries++) {
      if (tries > TRIES_PER_JOIN * (queries.size() + 1)) {
        throw new IllegalArgumentException("too few tables join on the keys " + keys);
      }
      draw(2 + queries.size() % (MOST_TABLES - 1)).ifPresent(queries::add);
    }
    return queries;
  }

  private Optional<CountedQuery> draw(int size) throws SQLException {
    List<Table> joined = new ArrayList<>(List.of(pick(tables)));
    List<String> conditions = new ArrayList<>();
    addFilters(joined, 1 + random.nextInt(2), conditions);
    while (true) {
      int partner = random.nextInt(joined.size());
      List<Table> candidates =
          tables.stream()
              .filter(
                  table ->
                      !joined.contains(table) && !sharedKeys(table, joined.get(partner)).isEmpty())
              .toList();
      if (candidates.isEmpty()) {
        return Optional.empty();
      }
      int second = random.nextInt(joined.size());
      joined.add(pick(candidates));
      addEqualities(joined, partner, conditions);
      if (second != partner && random.nextDouble() < CYCLE_CHANCE) {
        addEqualities(joined, second, conditions);
      }
      addFilters(joined, random.nextInt(3), conditions);
      String sql =
          IntStream.range(0, joined.size())
                  .mapToObj(at -> joined.get(at).name() + " t" + at)
                  .collect(Collectors.joining(", ", "SELECT COUNT(*) FROM ", " WHERE "))
              + String.join(" AND ", conditions);
      long rows = count(sql);
      if (rows == 0 || rows > MOST_ROWS) {
        return Optional.empty();
      }
      if (joined.size() == size) {
        return Optional.of(new CountedQuery(rows, sql));
      }
    }
  }

  private List<List<String>> sharedKeys(Table one, Table other) {
    return keys.stream()
        .filter(key -> one.columns().containsAll(key) && other.columns().containsAll(key))
        .toList();
  }

  /** Joins the last table to an earlier one, if they share a key. */
  private void addEqualities(List<Table> joined, int partner, List<String> conditions) {
    int last = joined.size() - 1;
    List<List<String>> shared = sharedKeys(joined.get(last), joined.get(partner));
    if (!shared.isEmpty()) {
      pick(shared)
          .forEach(name -> conditions.add(column(partner, name) + " = " + column(last, name)));
    }
  }

  /** Filters the last table, by conditions that one of its rows meets. */
  private void addFilters(List<Table> joined, int count, List<String> conditions)
      throws SQLException {
    int last = joined.size() - 1;
    Table table = joined.get(last);
    long row = random.nextLong(table.rows());
    for (int i = 0; i < count; i++) {
      String name = pick(table.columns());
      Object value =
          duckDb
              .query(
                  "SELECT " + Names.quote(name) + " FROM " + table.name() + " WHERE rowid = " + row)
              .rows()
              .get(0)
              .get(0);
      conditions.add(column(last, name) + test(value));
    }
  }

  private String test(@Nullable Object value) {
    if (value == null) {
      return " IS NULL";
    }
    String literal =
        value instanceof Number
            ? value.toString()
            : ValueFormat.toSql(Type.VARCHAR, value.toString());
    return (value instanceof String || value instanceof Boolean
            ? " = "
            : pick(List.of(" = ", " <= ", " <= ", " >= ", " >= ")))
        + literal;
  }

  private static String column(int table, String name) {
    return "t" + table + "." + Names.quote(name);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private long count(String sql) throws SQLException {
    return (Long) duckDb.query(sql).single();
  }

  private List<String> firstColumn(String sql) throws SQLException {
    return duckDb.query(sql).rows().stream().map(row -> String.valueOf(row.get(0))).toList();
  }
}
