package io.ogive.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A hint for a function that another database has must name one that does the same. */
final class FunctionHintsTest {
  private static final String HINT = "did you mean \"";

  @Test
  void noFunctionOfDuckDbIsTakenForAnother() throws SQLException {
    Map<String, String> hints = new TreeMap<>();
    try (Connection peer = DriverManager.getConnection("jdbc:duckdb:");
        Statement listing = peer.createStatement();
        ResultSet names =
            listing.executeQuery("SELECT DISTINCT function_name FROM duckdb_functions()");
        Connection ogive = DriverManager.getConnection("jdbc:ogive:")) {
      while (names.next()) {
        String name = names.getString(1);
        try {
          ogive.prepareStatement("SELECT \"" + name + "\"()").close();
        } catch (SQLException refused) {
          String message = refused.getMessage();
          if (message.contains(HINT)) {
            hints.put(
                name,
                message.substring(message.indexOf(HINT) + HINT.length(), message.indexOf("\"?")));
          }
        }
      }
    }
    hints
        .entrySet()
        .removeIf(hint -> hint.getKey().replace("_", "").equals(hint.getValue().replace("_", "")));
    assertThat(
            Map.of("group_concat", "string_agg", "listagg", "string_agg", "mean", "avg").entrySet())
        .containsAll(hints.entrySet());
  }
}
