package io.ogive.tests.fuzz;

import io.ogive.benchmarks.harness.Answer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** A session of PostgreSQL. All that it creates is temporary, so any database will do. */
final class Postgres implements AutoCloseable {
  private final Connection connection;

  Postgres(String url) throws SQLException {
    connection = DriverManager.getConnection(url);
  }

  void load(List<Sql> setup) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      if (!Answer.read(statement.executeQuery("SELECT 'B' < 'a'")).single().equals(true)) {
        throw new SQLException("PostgreSQL's database must have the collation C, as Ogive has");
      }
      // In the C locale only ASCII letters have a case, and the generated text has one other.
      statement.execute(
          """
          SET search_path = pg_temp;
          SET jit = off;
          SET statement_timeout = '20s';
          CREATE FUNCTION pg_temp.upper(text) RETURNS text RETURN translate(upper($1), 'é', 'É');
          """);
      statement.execute(
          "CREATE FUNCTION pg_temp.lower(text) RETURNS text RETURN translate(lower($1), 'É', 'é')");
      for (Sql each : setup) {
        statement.execute(translate(each));
      }
    }
  }

  /** The query's rows, unless PostgreSQL refuses it. */
  Optional<Answer> ask(Sql query) throws SQLException {
    // PostgreSQL may take SEMI or ANTI for an alias, and answer another query.
    if (query.forms().anyMatch(Form.SEMI_JOIN::equals)) {
      return Optional.empty();
    }
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(translate(query))) {
      return Optional.of(Answer.read(results));
    } catch (SQLException refusal) {
      if (connection.isClosed()) {
        throw refusal;
      }
      return Optional.empty();
    }
  }

  private static String translate(Sql sql) {
    return sql.forPeers()
        .replace("DOUBLE", "DOUBLE PRECISION")
        .replaceAll("\\b\\d+e-?\\d+", "$0::float8")
        .replaceAll("\\b(upper|lower)\\(", "pg_temp.$0");
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
