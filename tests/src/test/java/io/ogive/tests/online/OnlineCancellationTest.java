package io.ogive.tests.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.benchmarks.harness.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An ONLINE query that is given up stops, and leaves no memory reserved and no file behind. */
final class OnlineCancellationTest {
  /** Each fits in the limit once, but not as often as the test runs it. */
  private static final int REPEATS = 6;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "auto, 'SELECT i % 1200, sum(i) FROM t GROUP BY 1', 0",
    "hash, 'SELECT sum(a.i) FROM t a JOIN t b ON a.i = b.i * 8 WHERE b.i < 12000', 0",
    "sms, 'SELECT sum(a.i) FROM t a JOIN t b ON a.i = b.i', 1"
  })
  void cancellingOrClosingFreesEverything(String method, String query, int files) throws Exception {
    try (Engine ogive = Engine.ogive(folder.resolve("db").toString(), 2);
        Statement statement = ogive.connection().createStatement()) {
      ogive.execute("CREATE TABLE t AS SELECT i FROM generate_series(1, 100000) AS s(i)");
      ogive.execute("SET memory_limit = '2MB'; SET join_method = '" + method + "'");
      for (int run = 0; run < REPEATS; run++) {
        ResultSet reports = statement.executeQuery(query + " ONLINE");
        do {
          assertThat(reports.next()).isTrue();
        } while (reports.getDouble("progress") < 0.4);
        assertThat(spillFiles()).isEqualTo(files);
        if (run % 2 == 0) {
          reports.close();
        } else {
          statement.cancel();
          assertThatThrownBy(() -> readEstimates(reports))
              .isInstanceOfSatisfying(
                  SQLException.class,
                  failure -> assertThat(failure.getSQLState()).isEqualTo("57014"));
        }
        assertThat(spillFiles()).isZero();
      }
    }
  }

  private static void readEstimates(ResultSet reports) throws SQLException {
    while (reports.next()) {
      assertThat(reports.getDouble("progress")).isLessThan(0.5);
    }
  }

  private long spillFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().contains("-spill-")).count();
    }
  }
}
