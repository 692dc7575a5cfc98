package io.ogive.benchmarks.startup;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * The least program that opens the database at a JDBC URL and runs some statements. It prints the
 * rows of the last, with commas between the values, after a line in place of their heading.
 */
final class OneQuery {
  private OneQuery() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        Statement statement = connection.createStatement()) {
      for (int at = 1; at < arguments.length - 1; at++) {
        statement.execute(arguments[at]);
      }
      ResultSet rows = statement.executeQuery(arguments[arguments.length - 1]);
      int columns = rows.getMetaData().getColumnCount();
      StringBuilder text = new StringBuilder("\n");
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          String value = rows.getString(column);
          text.append(value == null ? "" : value).append(column < columns ? ',' : '\n');
        }
      }
      System.out.print(text);
    }
  }
}
