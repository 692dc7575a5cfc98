package io.ogive.benchmarks.tpch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Timing;
import io.ogive.benchmarks.harness.Workload;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables at one scale, as files in a folder, and the 22 queries. */
public record Tpch(double scale, Path folder) implements Workload {
  private static final ImmutableMap<String, String> PRIMARY_KEYS =
      ImmutableMap.of(
          "region",
          "r_regionkey",
          "nation",
          "n_nationkey",
          "supplier",
          "s_suppkey",
          "customer",
          "c_custkey",
          "part",
          "p_partkey",
          "partsupp",
          "ps_partkey, ps_suppkey",
          "orders",
          "o_orderkey",
          "lineitem",
          "l_orderkey, l_linenumber");

  /**
   * Without those that begin a primary key, and those of nations and regions, which select little.
   */
  private static final ImmutableListMultimap<String, String> FOREIGN_KEYS =
      ImmutableListMultimap.of(
          "partsupp",
          "ps_suppkey",
          "orders",
          "o_custkey",
          "lineitem",
          "l_partkey",
          "lineitem",
          "l_suppkey");

  @Override
  public void generate() {
    TpchTable.getTables().parallelStream()
        .filter(table -> !Files.exists(file(table)))
        .forEach(this::write);
  }

  private Path file(TpchTable<?> table) {
    return folder.resolve(table.getTableName() + ".csv");
  }

  private <E extends TpchEntity> void write(TpchTable<E> table) {
    Path partial = folder.resolve(table.getTableName() + ".partial");
    try {
      try (Writer out = Files.newBufferedWriter(partial)) {
        for (E row : table.createGenerator(scale, 1, 1)) {
          String line = row.toLine();
          // Each line ends in a spare delimiter.
          out.write(line, 0, line.length() - 1);
          out.write('\n');
        }
      }
      Files.move(partial, file(table), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Creates the tables, without keys, fills them from the files and makes them durable. */
  @Override
  public void load(Engine engine) throws SQLException {
    for (TpchTable<?> table : TpchTable.getTables()) {
      engine.execute(createTable(table));
      engine.copy(table.getTableName(), file(table));
    }
    engine.execute("CHECKPOINT");
  }

  /**
   * Gives loaded tables their primary keys, and an index on each other key that queries join on.
   */
  public static void addIndexes(Engine engine) throws SQLException {
    for (Map.Entry<String, String> key : PRIMARY_KEYS.entrySet()) {
      engine.execute("ALTER TABLE %s ADD PRIMARY KEY (%s)".formatted(key.getKey(), key.getValue()));
    }
    for (Map.Entry<String, String> key : FOREIGN_KEYS.entries()) {
      engine.execute(
          "CREATE INDEX %1$s_%2$s_idx ON %1$s (%2$s)".formatted(key.getKey(), key.getValue()));
    }
    engine.execute("CHECKPOINT");
  }

  /** Indexes the foreign keys that {@link #addIndexes} leaves out, as a row store needs. */
  static void addRemainingIndexes(Engine engine) throws SQLException {
    for (String key :
        List.of(
            "nation (n_regionkey)",
            "supplier (s_nationkey)",
            "customer (c_nationkey)",
            "lineitem (l_partkey, l_suppkey)")) {
      engine.execute("CREATE INDEX ON " + key);
    }
  }

  /** Each query in turn, for {@link Timing#medians}. */
  static Timing.Work[] pass(Engine engine) throws IOException {
    return queries().values().stream()
        .<Timing.Work>map(sql -> () -> engine.query(sql))
        .toArray(Timing.Work[]::new);
  }

  private static String createTable(TpchTable<?> table) {
    return table.getColumns().stream()
        .map(column -> column.getColumnName() + " " + type(column) + " NOT NULL")
        .collect(Collectors.joining(", ", "CREATE TABLE " + table.getTableName() + " (", ")"));
  }

  private static String type(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> column.getColumnName().endsWith("orderkey") ? "BIGINT" : "INTEGER";
      case INTEGER -> "INTEGER";
      case DATE -> "DATE";
      case DOUBLE -> "DECIMAL(15,2)";
      case VARCHAR -> "VARCHAR(" + column.getType().getPrecision().orElseThrow() + ")";
    };
  }

  /** The queries by name, Q1 to Q22. */
  public static Map<String, String> queries() throws IOException {
    Map<String, String> queries = new LinkedHashMap<>();
    for (int number = 1; number <= 22; number++) {
      String text =
          Resources.toString(
              Resources.getResource(TpchTable.class, "queries/q" + number + ".sql"), UTF_8);
      queries.put("Q" + number, standardised(text));
    }
    return queries;
  }

  /**
   * One statement in standard SQL: without Trino's DECIMAL and DATE literals, and with WITH for a
   * view.
   */
  private static String standardised(String text) {
    return text.replaceAll("decimal '([\\d.]+)'", "$1")
        .replaceAll("date\\(('[\\d-]+')\\)", "DATE $1")
        .replaceAll("(?s)CREATE OR REPLACE VIEW (\\w+) AS(.*?);", "WITH $1 AS ($2)");
  }
}
