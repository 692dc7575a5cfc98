package io.ogive.tests.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Defaults;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetadataTest {
  private Connection connection;
  private DatabaseMetaData metadata;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    metadata = connection.getMetaData();
    run("CREATE TABLE a_b (id BIGINT NOT NULL, Price DECIMAL(8,2), code VARCHAR(3))");
    run("CREATE TABLE axb (n INTEGER); CREATE VIEW a AS SELECT n FROM axb");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void tablesComeByTypeAndName() throws SQLException {
    assertThat(rows(metadata.getTables("ogive", "public", "%", null), 1, 2, 3, 4))
        .containsExactly("ogive public a_b TABLE", "ogive public axb TABLE", "ogive public a VIEW");
    assertThat(rows(metadata.getTables(null, null, null, new String[] {"VIEW"}), 3))
        .containsExactly("a");
    assertThat(rows(metadata.getTables("other", null, null, null), 3)).isEmpty();
    assertThat(rows(metadata.getTables(null, "", null, null), 3)).isEmpty();
  }

  @Test
  void patternsHaveWildcardsAndAnEscape() throws SQLException {
    assertThat(matching("A_B")).containsExactly("a_b", "axb");
    assertThat(matching("a\\_b")).containsExactly("a_b");
    assertThat(matching("%x%b%%")).containsExactly("axb");
    assertThat(matching("a.b")).isEmpty();
    assertThat(matching("a\\")).isEmpty();
    run("CREATE TABLE " + "a".repeat(200) + " (n INTEGER)");
    assertThat(matching("%a".repeat(50) + "z")).isEmpty();
  }

  @Test
  void columnsKeepTheirPositionsUnderAPattern() throws SQLException {
    assertThat(rows(metadata.getColumns(null, null, "a\\_b", null), 4, 5, 6, 7, 9, 11, 17, 18))
        .containsExactly(
            "id -5 BIGINT 19 0 0 1 NO",
            "Price 3 DECIMAL 8 2 1 2 YES",
            "code 12 VARCHAR 3 null 1 3 YES");
    assertThat(rows(metadata.getColumns(null, "public", null, "pri%"), 4, 17))
        .containsExactly("Price 2");
  }

  @Test
  void everyListedTableCanBeQueriedAndHasTheListedColumns() throws SQLException {
    List<String> names = rows(metadata.getTables(null, null, null, null), 2, 3);
    assertThat(names).hasSize(11);
    for (String name : names) {
      String[] parts = name.split(" ", -1);
      try (Statement statement = connection.createStatement()) {
        ResultSetMetaData actual =
            statement.executeQuery("TABLE " + String.join(".", parts)).getMetaData();
        List<String> columns = new ArrayList<>();
        for (int i = 1; i <= actual.getColumnCount(); i++) {
          columns.add(actual.getColumnName(i) + " " + actual.getColumnType(i));
        }
        assertThat(
                rows(metadata.getColumns(null, parts[0], parts[1].replace("_", "\\_"), null), 4, 5))
            .isEqualTo(columns);
      }
    }
  }

  @Test
  void everyListedTypeMakesAColumnOfThatType() throws SQLException {
    List<String> types = rows(metadata.getTypeInfo(), 1);
    run(
        "CREATE TABLE kinds ("
            + String.join(", ", types.stream().map(type -> "c" + type + " " + type).toList())
            + ")");
    assertThat(rows(metadata.getColumns(null, null, "kinds", null), 6, 5))
        .hasSizeGreaterThan(12)
        .isEqualTo(rows(metadata.getTypeInfo(), 1, 2));
  }

  @Test
  void functionsAndKeywordsAreListed() throws SQLException {
    assertThat(rows(metadata.getFunctions(null, null, null), 3))
        .contains("sum", "lower", "row_number", "version")
        .doesNotContain("+")
        .isSorted();
    assertThat(metadata.getSQLKeywords().split(",", -1))
        .contains("ILIKE", "LIMIT")
        .doesNotContain("SELECT", "OVER");
  }

  @Test
  void noMethodThrows() throws Exception {
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes()).map(Defaults::defaultValue).toArray();
      Object answer = method.invoke(metadata, arguments);
      assertThat(answer).as(method.getName()).isNotNull();
      if (answer instanceof ResultSet listing) {
        assertThat(rows(listing, listing.getMetaData().getColumnCount())).doesNotContain("");
      }
    }
  }

  @Test
  void aClosedConnectionListsNothing() throws SQLException {
    connection.close();
    assertThatThrownBy(() -> matching("%")).isInstanceOf(SQLNonTransientConnectionException.class);
  }

  @Test
  void wrongQualifiersAreNamed() {
    assertThatThrownBy(() -> run("TABLE other.axb"))
        .hasMessageContaining("unknown schema \"other\"");
    assertThatThrownBy(() -> run("TABLE other.public.axb"))
        .hasMessageContaining("unknown database \"other\"");
    assertThatThrownBy(() -> run("TABLE public.tables"))
        .hasMessageContaining("unknown table \"tables\"");
    assertThatThrownBy(() -> run("TABLE information_schema.axb"))
        .hasMessageContaining("unknown table \"axb\"");
    assertThatThrownBy(() -> run("DROP TABLE information_schema.axb"))
        .hasMessageContaining("can only be queried");
    assertThatThrownBy(() -> run("CREATE VIEW v AS TABLE public.a_b; DROP TABLE a_b"))
        .hasMessageContaining("\"v\"");
  }

  @Test
  void aPreparedQueryFollowsTheSchemaThroughARollback() throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'new%'")) {
      assertThat(rows(query.executeQuery(), 1)).isEmpty();
      run("CREATE TABLE new1 (n INTEGER)");
      assertThat(rows(query.executeQuery(), 1)).containsExactly("new1");
      assertThat(matching("new%")).containsExactly("new1");
      connection.rollback();
      run("CREATE TABLE new2 (n INTEGER)");
      assertThat(rows(query.executeQuery(), 1)).containsExactly("new2");
    }
  }

  private List<String> matching(String pattern) throws SQLException {
    return rows(metadata.getTables(null, "public", pattern, null), 3);
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static List<String> rows(ResultSet result, int... columns) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (result) {
      while (result.next()) {
        List<String> values = new ArrayList<>();
        for (int column : columns) {
          values.add(result.getString(column));
        }
        rows.add(String.join(" ", values));
      }
    }
    return rows;
  }
}
