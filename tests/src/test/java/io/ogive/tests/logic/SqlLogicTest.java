package io.ogive.tests.logic;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Runs SQLite's sqllogictest corpus, which the profile {@code long} puts on the class path.
 *
 * <p>The property {@code logic.files} is a pattern for the files' paths. With {@code logic.every}
 * set to n, only every n-th query of each file runs; statements always do.
 */
@Tag("long")
final class SqlLogicTest {
  private static final String FILES =
      System.getProperty("logic.files", "select[1-5]\\.|(random|index)/.*/slt_good_[0-4]\\.");
  private static final int EVERY = Integer.getInteger("logic.every", 1);

  /** The generated files hold a few queries that only SQLite's lax arithmetic can answer. */
  private static final int QUERIES_PER_REFUSAL = 1000;

  /**
   * PostgreSQL's answers where they are not SQLite's. A COALESCE of an integer and an average is an
   * integer in SQLite if that comes first, and is then divided as one.
   */
  private static final ImmutableMap<String, List<String>> POSTGRESQL_ANSWERS =
      ImmutableMap.of(
          "test/random/expr/slt_good_3.test:44579", List.of("-29"),
          "test/random/expr/slt_good_4.test:38162", List.of("10"));

  private static final Pattern DROP_VIEW = Pattern.compile("^DROP VIEW (\\w+)$");

  private final List<String> faults = new ArrayList<>();
  private int queries;
  private int refusals;

  @Test
  void answersTheCorpus() throws IOException, SQLException {
    Pattern wanted = Pattern.compile("test/(" + FILES + ").*");
    List<String> files =
        ClassPath.from(getClass().getClassLoader()).getResources().stream()
            .map(ClassPath.ResourceInfo::getResourceName)
            .filter(name -> name.endsWith(".test") && wanted.matcher(name).matches())
            .sorted()
            .toList();
    assertThat(files).as("files of the corpus on the class path").isNotEmpty();
    for (String file : files) {
      run(file);
    }
    System.out.printf(
        "%s files, %s queries, %s refused, %s faults%n",
        files.size(), queries, refusals, faults.size());
    assertThat(faults).isEmpty();
    assertThat(refusals).isLessThanOrEqualTo(queries / QUERIES_PER_REFUSAL);
  }

  private void run(String file) throws IOException, SQLException {
    List<String> lines = Resources.readLines(Resources.getResource(file), StandardCharsets.UTF_8);
    int seen = 0;
    int before = queries;
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("SET threads = 1");
      for (LogicRecord record : LogicRecord.parse(lines)) {
        if (!record.isQuery()) {
          execute(file, record, statement);
        } else if (seen++ % EVERY == 0) {
          query(file, record, statement);
        }
      }
    }
    System.out.printf("%s: ran %s of %s queries%n", file, queries - before, seen);
  }

  private void execute(String file, LogicRecord record, Statement statement) {
    boolean valid = record.header().get(1).equals("ok");
    try {
      // SQLite drops a view that another reads. PostgreSQL and Ogive drop both or neither.
      String sql = record.sql();
      statement.execute(
          valid ? DROP_VIEW.matcher(sql).replaceFirst("DROP VIEW IF EXISTS $1 CASCADE") : sql);
      if (!valid) {
        faults.add(report(file, record, "the statement should fail"));
      }
    } catch (SQLException failure) {
      if (valid) {
        faults.add(report(file, record, failure.getMessage()));
      }
    }
  }

  private void query(String file, LogicRecord record, Statement statement) {
    queries++;
    try (ResultSet result = statement.executeQuery(record.sql())) {
      List<String> answer = LogicAnswers.of(record, result);
      List<String> expected =
          POSTGRESQL_ANSWERS.getOrDefault(file + ":" + record.line(), record.expected());
      if (!answer.equals(expected)) {
        faults.add(report(file, record, "gave " + answer + " for " + expected));
      }
    } catch (SQLException failure) {
      String report = report(file, record, failure.getMessage());
      if (file.startsWith("test/select") || failure.getSQLState().startsWith("XX")) {
        faults.add(report);
      } else {
        refusals++;
      }
    }
  }

  private static String report(String file, LogicRecord record, String problem) {
    String report =
        "%s:%s: %s in %s".formatted(file, record.line(), problem, record.sql()).replace('\n', ' ');
    System.out.println(report);
    return report;
  }
}
