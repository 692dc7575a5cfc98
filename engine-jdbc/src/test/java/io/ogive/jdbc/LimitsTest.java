package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static io.ogive.jdbc.Jdbc.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each limit is reached, and the step past it is refused by name. */
class LimitsTest {
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private void assertRefused(String limit, ThrowingCallable call) throws SQLException {
    assertThatThrownBy(call)
        .hasMessageContaining(limit)
        .isInstanceOfSatisfying(
            SQLException.class, failure -> assertThat(failure.getSQLState()).startsWith("54"));
    assertThat(query(connection, "SELECT 1")).isEqualTo("1");
  }

  private static String list(int count, String item, String separator) {
    return IntStream.range(0, count)
        .mapToObj(at -> item.replace("#", "" + at))
        .collect(Collectors.joining(separator));
  }

  @Test
  void sqlText() throws SQLException {
    String longest = "SELECT" + " ".repeat((16 << 20) - 7) + "1";
    assertThat(query(connection, longest)).isEqualTo("1");
    assertRefused("16 MiB", () -> query(connection, longest + "1"));
    assertRefused("16 MiB", () -> connection.prepareStatement(longest + "1"));
  }

  @Test
  void nesting() throws SQLException {
    assertThat(query(connection, "SELECT " + "(".repeat(256) + "1" + ")".repeat(256)))
        .isEqualTo("1");
    assertRefused(
        "256", () -> query(connection, "SELECT " + "(".repeat(300) + "1" + ")".repeat(300)));
  }

  @Test
  void flatChainsAreNotNesting() throws SQLException {
    String from = "SELECT count(*) FROM generate_series(-5, 5) AS t(i) WHERE ";
    assertThat(query(connection, from + list(10_000, "i = #", " OR "))).isEqualTo("6");
    assertThat(query(connection, from + "i IN (" + list(100_000, "#", ",") + ")")).isEqualTo("6");
    try (PreparedStatement statement =
        connection.prepareStatement(from + "i IN (" + list(5000, "?", ",") + ")")) {
      for (int number = 1; number <= 5000; number++) {
        statement.setInt(number, number);
      }
      assertThat(text(statement.executeQuery())).isEqualTo("5");
    }
  }

  @Test
  void columns() throws SQLException {
    execute(connection, "CREATE TABLE wide (" + list(4096, "c# INTEGER", ",") + ")");
    assertThat(connection.prepareStatement("SELECT * FROM wide").getMetaData().getColumnCount())
        .isEqualTo(4096);
    assertRefused("4096", () -> query(connection, "SELECT *, 1 FROM wide"));
    assertRefused(
        "4096",
        () -> execute(connection, "CREATE TABLE wider (" + list(4097, "c# INTEGER", ",") + ")"));
  }

  @Test
  void valueSize() throws SQLException {
    String largest = "x".repeat(64 << 20);
    try (PreparedStatement statement = connection.prepareStatement("SELECT length(?)")) {
      statement.setString(1, largest);
      assertThat(text(statement.executeQuery())).isEqualTo("67108864");
      assertRefused("64", () -> statement.setString(1, largest + "x"));
      assertRefused("64", () -> statement.setCharacterStream(1, new StringReader(largest + "x")));
    }
    try (PreparedStatement statement = connection.prepareStatement("SELECT ? || 'x'")) {
      statement.setString(1, largest);
      assertRefused("64", statement::executeQuery);
    }
  }

  @Test
  void joinedTables() throws SQLException {
    execute(connection, "CREATE TABLE one AS SELECT 1 AS i");
    String sql = "SELECT count(*) FROM one ";
    assertThat(query(connection, sql + list(127, "JOIN one t# ON t#.i = one.i", " ")))
        .isEqualTo("1");
    assertRefused(
        "128", () -> query(connection, sql + list(128, "JOIN one t# ON t#.i = one.i", " ")));
  }
}
