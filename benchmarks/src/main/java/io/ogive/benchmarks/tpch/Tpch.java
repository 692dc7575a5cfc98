package io.ogive.benchmarks.tpch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.ogive.benchmarks.harness.Engine;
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
import java.util.Map;
import java.util.stream.Collectors;

/** The tables at one scale, as files in a folder, and the 22 queries. */
public record Tpch(double scale, Path folder) {
  /** Writes the files that are not there yet. */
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
  public void load(Engine engine) throws SQLException {
    for (TpchTable<?> table : TpchTable.getTables()) {
      engine.execute(createTable(table));
      engine.execute(
          "COPY %s FROM %s (FORMAT csv, DELIMITER '|', HEADER false)"
              .formatted(table.getTableName(), Engine.literal(file(table))));
    }
    engine.execute("CHECKPOINT");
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

  /** One statement in standard SQL: without Trino's DECIMAL literals, and with WITH for a view. */
  private static String standardised(String text) {
    return text.replaceAll("decimal '([\\d.]+)'", "$1")
        .replaceAll("(?s)CREATE OR REPLACE VIEW (\\w+) AS(.*?);", "WITH $1 AS ($2)");
  }
}
