package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.core.catalog.Names;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;

/**
 * Tables repeated under new keys, so that they outgrow their samples and keep their correlations.
 * The first copy keeps its keys, and rows of different copies never join.
 *
 * @param renamed the text columns whose values get the copy's number; every join key has one
 */
record Copies(int count, List<String> renamed) {
  /** Creates a table from the copies of a file's rows. */
  void create(Engine engine, String table, String file) throws SQLException {
    if (count == 1) {
      engine.execute("CREATE TABLE " + table + " AS SELECT * FROM " + file);
      return;
    }
    engine.execute("CREATE TABLE one_copy AS SELECT * FROM " + file);
    StringJoiner columns = new StringJoiner(", ");
    try (Statement statement = engine.connection().createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM one_copy LIMIT 0")) {
      for (int i = 1; i <= none.getMetaData().getColumnCount(); i++) {
        String name = none.getMetaData().getColumnName(i);
        String column = Names.quote(name);
        boolean isKey = renamed.stream().anyMatch(name::equalsIgnoreCase);
        columns.add(isKey ? column + " || key_suffix AS " + column : column);
      }
    }
    engine.execute(
        """
        CREATE TABLE %s AS SELECT %s FROM one_copy,
          (SELECT CASE WHEN n = 1 THEN '' ELSE '#' || n END AS key_suffix
           FROM generate_series(1, %d) AS s(n)) AS copies
        """
            .formatted(table, columns, count));
    engine.execute("DROP TABLE one_copy");
  }

  /** A join counted on one copy, with its count on all. Only the first has a key that it names. */
  CountedQuery scale(CountedQuery query) {
    boolean namesKey =
        renamed.stream().anyMatch(name -> query.sql().contains("." + Names.quote(name) + " = '"));
    return namesKey ? query : new CountedQuery(query.count() * count, query.sql());
  }
}
