package io.ogive.tests.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import io.ogive.tests.shell.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a program sees of Ogive, as lines of text. It uses only JDBC and the shell's entry point, so
 * that it runs on a release and on every later build. {@code $FOLDER} stands for a scratch folder.
 */
final class Answers {
  /** A longer result is kept as its count and a digest of all its values. */
  private static final int MOST_LISTED_ROWS = 60;

  private static final Pattern ORDERED = Pattern.compile("ORDER BY [^()]*$");
  private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|\\S+");

  private Answers() {}

  /** A statement's columns and rows, its update count, or its SQLSTATE. */
  static Function<String, List<String>> ofSql(Connection connection, Path folder) {
    return sql -> {
      try (Statement statement = connection.createStatement()) {
        return statement.execute(within(folder, sql))
            ? result(statement.getResultSet(), ORDERED.matcher(sql).find())
            : List.of("count " + statement.getLargeUpdateCount());
      } catch (SQLException e) {
        return List.of("error " + e.getSQLState());
      }
    };
  }

  /** The exit status and standard output for a line of arguments, which double quotes group. */
  static Function<String, List<String>> ofShell(Path folder) {
    return line -> {
      Shell run =
          Shell.withInput(
              "SELECT 'standard input' AS source;",
              ARGUMENT
                  .matcher(line)
                  .results()
                  .map(match -> within(folder, match.group(match.group(1) == null ? 0 : 1)))
                  .toArray(String[]::new));
      List<String> lines = new ArrayList<>(List.of("exit " + run.status()));
      // Help and the version are for people, and change with every release.
      if (!Set.of("-h", "--help", "-V", "--version").contains(line)) {
        lines.addAll(run.out().lines().toList());
      }
      return lines;
    };
  }

  /** Every field of the JSON plans that a script returns, with its operator and its JSON type. */
  static Set<String> planFields(Path script, Path folder) throws IOException, SQLException {
    Set<String> fields = new TreeSet<>();
    ObjectMapper json = new ObjectMapper();
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      for (Transcript.Entry entry : Transcript.read(script).entries()) {
        if (statement.execute(within(folder, entry.command()))) {
          ResultSet plan = statement.getResultSet();
          plan.next();
          addFields("", json.readTree(plan.getString(1)), fields);
        }
      }
    }
    return fields;
  }

  private static void addFields(String path, JsonNode node, Set<String> fields) {
    if (node.isArray()) {
      node.forEach(element -> addFields(path, element, fields));
    }
    boolean isOperator = node.has("operator");
    if (isOperator) {
      fields.add("operator " + node.get("operator").asText());
    }
    for (var field : node.properties()) {
      // How many phases a plan has is the optimizer's choice.
      String name = (isOperator ? "node." : path) + field.getKey().replaceAll("\\d+", "N");
      fields.add(name + " " + field.getValue().getNodeType().name().toLowerCase(Locale.ROOT));
      // Only details differ from one operator to the next.
      String inner = name.equals("node.details") ? node.get("operator").asText() : name;
      addFields(inner + ".", field.getValue(), fields);
    }
  }

  private static String within(Path folder, String text) {
    return text.replace("$FOLDER", folder.toString());
  }

  private static List<String> result(ResultSet results, boolean ordered) throws SQLException {
    ResultSetMetaData columns = results.getMetaData();
    StringJoiner header = new StringJoiner(" | ");
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      header.add(columns.getColumnLabel(column) + " " + type(columns, column));
    }
    List<String> lines = new ArrayList<>();
    while (results.next()) {
      StringJoiner row = new StringJoiner(" | ");
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        String value = results.getString(column);
        row.add(value == null ? "NULL" : value.isEmpty() ? "''" : value.replace("\n", "\\n"));
      }
      lines.add(row.toString());
    }
    if (!ordered) {
      Collections.sort(lines);
    }
    if (lines.size() > MOST_LISTED_ROWS) {
      return List.of(
          header.toString(),
          lines.size()
              + " rows, SHA-256 "
              + Hashing.sha256().hashString(String.join("\n", lines), UTF_8));
    }
    lines.add(0, header.toString());
    return lines;
  }

  /** Such as {@code DOUBLE:Double}, with the JDBC type in between if its name is another. */
  private static String type(ResultSetMetaData columns, int column) throws SQLException {
    String name = columns.getColumnTypeName(column);
    JDBCType type = JDBCType.valueOf(columns.getColumnType(column));
    return name
        + (type == JDBCType.DECIMAL
            ? "(%s,%s)".formatted(columns.getPrecision(column), columns.getScale(column))
            : "")
        + (type.name().equals(name) ? "" : ":" + type)
        + ":"
        + columns.getColumnClassName(column).replaceFirst("^java\\.(lang|math|sql)\\.", "");
  }
}
