package io.ogive.benchmarks.tpcds;

import com.google.common.base.Joiner;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Workload;
import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The tables at one scale, and the 99 queries.
 *
 * @param texts the folder of {@code schema.sql} and {@code q01.sql} to {@code q99.sql}
 * @param folder where the data files go
 */
public record Tpcds(double scale, Path texts, Path folder) implements Workload {
  private static List<Table> tables() {
    return Table.getBaseTables().stream().filter(table -> table != Table.DBGEN_VERSION).toList();
  }

  private Path file(Table table) {
    return folder.resolve(table.getName() + ".csv");
  }

  @Override
  public void generate() {
    tables().stream()
        .filter(table -> !table.isChild() && !Files.exists(file(table)))
        .forEach(this::write);
  }

  /** A table of sales is generated together with its child, the returns. */
  private void write(Table table) {
    Path partial = folder.resolve(table.getName() + ".partial");
    try {
      try (Writer parent = Files.newBufferedWriter(partial);
          Writer child =
              table.hasChild()
                  ? Files.newBufferedWriter(file(table.getChild()))
                  : Writer.nullWriter()) {
        for (List<List<String>> rows :
            Results.constructResults(table, Session.getDefaultSession().withScale(scale))) {
          for (int at = 0; at < rows.size(); at++) {
            (at == 0 ? parent : child)
                .write(Joiner.on('|').useForNull("").join(rows.get(at)) + "\n");
          }
        }
      }
      Files.move(partial, file(table), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void load(Engine engine) throws IOException, SQLException {
    engine.execute(Files.readString(texts.resolve("schema.sql")));
    for (Table table : tables()) {
      engine.copy(table.getName(), file(table));
    }
    engine.execute("CHECKPOINT");
  }

  /** The queries by name, Q1 to Q99. */
  public Map<String, String> queries() throws IOException {
    Map<String, String> queries = new LinkedHashMap<>();
    for (int number = 1; number <= 99; number++) {
      queries.put(
          "Q" + number,
          Files.readString(texts.resolve(String.format(Locale.ROOT, "q%02d.sql", number))));
    }
    return queries;
  }
}
