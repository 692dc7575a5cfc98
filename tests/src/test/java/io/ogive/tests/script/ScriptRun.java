package io.ogive.tests.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Splitter;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** One run of a {@link Script} on a fresh database. */
record ScriptRun(Script script, String settings, Path folder, PeerAnswers peer) {
  /** Runs every step, and fails with all that went wrong. */
  void run() throws SQLException {
    List<String> failures = new ArrayList<>();
    boolean rerun = !settings.isEmpty();
    try (Connection ogive = DriverManager.getConnection("jdbc:ogive:?" + settings)) {
      for (Script.Step step : script.steps()) {
        try (Statement statement = ogive.createStatement()) {
          String sql = script.sql(step, folder);
          if (step.directive() == null) {
            runBesidePeer(sql, step, statement);
          } else if (!(rerun && step.directive().equals("plan"))) {
            check(sql, step, statement);
          }
        } catch (AssertionError | SQLException failure) {
          failures.add(
              script.file().getFileName()
                  + ":"
                  + step.line()
                  + "\n"
                  + step.sql()
                  + "\n"
                  + failure.getMessage());
        }
      }
    }
    if (!failures.isEmpty()) {
      throw new AssertionError("with [" + settings + "]\n" + String.join("\n\n", failures));
    }
  }

  private void runBesidePeer(String sql, Script.Step step, Statement statement)
      throws SQLException {
    List<Piece> pieces = StatementSplitter.split(sql);
    for (int index = 0; index < pieces.size(); index++) {
      String piece = pieces.get(index).sql();
      if (statement.execute(piece)) {
        Answer answer = Answer.read(statement.getResultSet());
        if (script.hasPeer()) {
          assertThat(answer.sorted().differenceFrom(peer.answer(step, index))).as(piece).isEmpty();
        }
      }
    }
  }

  private static void check(String sql, Script.Step step, Statement statement) throws SQLException {
    List<String> words = Splitter.on(' ').limit(3).splitToList(step.directive());
    switch (words.get(0)) {
      case "" ->
          assertThat(rows(sql, statement)).containsExactlyInAnyOrderElementsOf(step.expected());
      case "ordered" -> assertThat(rows(sql, statement)).isEqualTo(step.expected());
      case "plan" -> {
        String plan = String.join("\n", rows(sql, statement));
        for (String part : step.expected()) {
          if (part.startsWith("!")) {
            // A rule is named after the operators that it removes.
            assertThat(part.contains("Rule") ? plan : plan.replaceAll("\nRules: .*", ""))
                .doesNotContain(part.substring(1));
          } else {
            assertThat(plan).contains(part);
          }
        }
      }
      case "views" -> checkViews(sql, step.directive().substring("views".length()), statement);
      case "error" -> {
        SQLException failure = catchThrowableOfType(SQLException.class, () -> rows(sql, statement));
        assertThat((Throwable) failure).as("the expected error").isNotNull();
        assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(words.get(1));
        assertThat(failure.getMessage())
            .contains(words.size() > 2 ? words.get(2) : "")
            .doesNotContain("calcite");
      }
      default -> throw new AssertionError("unknown directive: " + step.directive());
    }
  }

  private static void checkViews(String sql, String views, Statement statement)
      throws SQLException {
    statement.execute("SET rewrites = false");
    List<String> expected = rows(sql, statement);

    statement.execute("SET rewrites = true");
    assertThat(rows(sql, statement)).containsExactlyInAnyOrderElementsOf(expected);

    String plan = rows("EXPLAIN " + sql, statement).get(0);
    String used =
        plan.lines().filter(line -> line.startsWith("Views: ")).findFirst().orElse("Views:");
    Splitter names = Splitter.on(',').trimResults();
    assertThat(names.split(used.substring("Views:".length())))
        .containsExactlyInAnyOrderElementsOf(names.split(views));
  }

  private static List<String> rows(String sql, Statement statement) throws SQLException {
    if (!statement.execute(sql)) {
      return List.of(String.valueOf(statement.getLargeUpdateCount()));
    }
    List<String> rows = new ArrayList<>();
    ResultSet results = statement.getResultSet();
    while (results.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
        row.add(Objects.requireNonNullElse(results.getString(column), "NULL"));
      }
      rows.add(row.toString());
    }
    return rows;
  }
}
