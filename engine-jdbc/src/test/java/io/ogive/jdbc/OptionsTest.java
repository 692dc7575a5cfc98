package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static java.sql.ResultSet.CLOSE_CURSORS_AT_COMMIT;
import static java.sql.ResultSet.CONCUR_READ_ONLY;
import static java.sql.ResultSet.CONCUR_UPDATABLE;
import static java.sql.ResultSet.TYPE_FORWARD_ONLY;
import static java.sql.ResultSet.TYPE_SCROLL_INSENSITIVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A call takes effect, warns or fails. */
class OptionsTest {
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void aConnectionWarnsOnceOfWhatItCannotDo() throws Throwable {
    List<Executable> calls =
        List.of(
            () -> connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY),
            () -> connection.prepareStatement("SELECT 1", TYPE_FORWARD_ONLY, CONCUR_UPDATABLE),
            () -> connection.prepareCall("SELECT 1", TYPE_FORWARD_ONLY, CONCUR_READ_ONLY, 9),
            () -> connection.prepareStatement("SELECT 1", new String[] {"id"}),
            () -> connection.prepareStatement("SELECT 1", 9),
            () -> connection.setHoldability(CLOSE_CURSORS_AT_COMMIT),
            () -> connection.setTransactionIsolation(Connection.TRANSACTION_NONE),
            () -> connection.setSchema("sales"),
            () -> connection.setCatalog("other"),
            () -> connection.setTypeMap(Map.of("point", String.class)),
            () -> connection.setClientInfo("ApplicationName", "till"),
            () -> connection.setNetworkTimeout(Runnable::run, -1));
    for (Executable call : calls) {
      call.execute();
      call.execute();
      assertThat((Iterable<Throwable>) connection.getWarnings())
          .hasSize(1)
          .isSameAs(connection.getWarnings());
      connection.clearWarnings();
    }
    connection.createStatement(TYPE_FORWARD_ONLY, CONCUR_READ_ONLY);
    connection.prepareStatement("SELECT 1", Statement.NO_GENERATED_KEYS);
    connection.setSchema("PUBLIC");
    connection.setNetworkTimeout(Runnable::run, 70);
    assertThat(connection.getNetworkTimeout()).isEqualTo(70);
    assertThat((Object) connection.getWarnings()).isNull();
  }

  @Test
  void aWarningAboutAnExecutionOutlastsItsStart() throws SQLException {
    Statement statement = connection.createStatement();
    statement.execute("CREATE TABLE t (a DOUBLE, b TEXT)", Statement.RETURN_GENERATED_KEYS);
    assertThat(statement.getWarnings().getMessage()).contains("generated keys");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
    insert.setObject(1, BigInteger.TEN.pow(40).add(BigInteger.ONE));
    insert.setCharacterStream(2, new StringReader("ab"), 3);
    insert.setFetchDirection(9);
    insert.setCursorName("c");
    insert.execute();
    assertThat((Iterable<Throwable>) insert.getWarnings()).hasSize(4);
    insert.execute();
    assertThat((Object) insert.getWarnings()).isNull();
  }

  @Test
  void aWriteAfterSetReadOnlyWorksAndWarns() throws SQLException {
    execute(connection, "CREATE TABLE t (a INTEGER)");
    connection.setReadOnly(true);
    assertThat(connection.isReadOnly()).isTrue();
    execute(connection, "SET threads = 1; SELECT * FROM t");
    assertThat((Object) connection.getWarnings()).isNull();
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (1)");
    insert.execute();
    assertThat(insert.getWarnings().getMessage()).contains("read_only=true");
    connection.clearWarnings();
    insert.addBatch();
    insert.executeBatch();
    assertThat(connection.getWarnings().getMessage()).contains("read_only=true");
    assertThat(query(connection, "SELECT count(*) FROM t")).isEqualTo("2");
    connection.setReadOnly(false);
    assertThat(connection.isReadOnly()).isFalse();
  }

  @Test
  void aKeptResultStaysOpenUntilAllAreClosed() throws SQLException {
    Statement statement = connection.createStatement();
    statement.setFetchSize(7);
    ResultSet rows = statement.executeQuery("SELECT 1");
    assertThat(rows.getFetchSize()).isEqualTo(7);
    assertThat(statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)).isFalse();
    assertThat(statement.getResultSet()).isNull();
    statement.getMoreResults();
    assertThat(rows.next()).isTrue();
    statement.getMoreResults(Statement.CLOSE_ALL_RESULTS);
    assertThat(rows.isClosed()).isTrue();
    statement.getMoreResults(9);
    assertThat(statement.getWarnings().getMessage()).startsWith("9 is no constant");
    assertFails("22023", () -> statement.enquoteIdentifier("a\"b", true));
  }

  @Test
  void theDriverReportsTheSettingsChosenAndThePropertiesIgnored() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("readonly", "true");
    Driver driver = new OgiveDriver();
    assertThat(driver.getPropertyInfo("jdbc:ogive:?threads=37", properties))
        .anyMatch(info -> info.name.equals("threads") && info.value.equals("37"));
    try (Connection other = driver.connect("jdbc:ogive:", properties)) {
      assertThat(other.getWarnings().getMessage()).contains("readonly");
    }
  }

  @Test
  void calcitesDriversAreNotListed() {
    assertThat(DriverManager.drivers().map(driver -> driver.getClass().getName()))
        .contains(OgiveDriver.class.getName())
        .noneMatch(name -> name.contains("calcite"));
    assertFails("08001", () -> DriverManager.getConnection("jdbc:calcite:"));
  }
}
