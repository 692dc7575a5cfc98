package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A connection in whose statements {@code '~/} stands for a folder. */
final class Sql implements AutoCloseable {
  private final Connection connection;
  private final Path folder;

  Sql(String url, Path folder) throws SQLException {
    connection = DriverManager.getConnection(url);
    this.folder = folder;
  }

  Connection connection() {
    return connection;
  }

  String expand(String sql) {
    return sql.replace("'~/", "'" + folder + "/");
  }

  /** Gives the count of the last statement. */
  long run(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(expand(sql));
      }
      return statement.getUpdateCount();
    }
  }

  /** Each row as its values, with bars between them. */
  List<String> rows(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(expand(sql))) {
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(String.valueOf(result.getString(column)));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  String text(String sql) throws SQLException {
    return String.join("\n", rows(sql));
  }

  void refuses(String sql, String... phrases) {
    assertThatThrownBy(() -> run(sql))
        .as(sql)
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll(phrases);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
