package io.ogive.benchmarks.startup;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The least program that opens the database at a JDBC URL and prints one answer. */
final class OneQuery {
  static final String SQL = "SELECT 1";

  private OneQuery() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(SQL)) {
      rows.next();
      System.out.println(rows.getInt(1));
    }
  }
}
