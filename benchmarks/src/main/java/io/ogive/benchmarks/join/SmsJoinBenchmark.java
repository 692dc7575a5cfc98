package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the SMS join to its exact answer, beside the merge join in the same memory. */
@CommandLine.Command(name = "sms-join", description = "The SMS join beside the merge join.")
public final class SmsJoinBenchmark implements Callable<Integer> {
  /** A key and a value of eight bytes each, in each of two inputs. */
  private static final int BYTES_PER_ROW_PAIR = 32;

  /** A prime, modulo which multiplying scatters the keys. */
  private static final long KEY_SPACE = 2_147_483_647L;

  private static final int WARM_UP_RUNS = 3;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--rows", description = "Rows of each input.")
  private int rows = 3_000_000;

  @Option(names = "--ratio", description = "The inputs' bytes over memory_limit.")
  private int ratio = 10;

  @Option(names = "--runs", description = "Timed runs of each join.")
  private int runs = 5;

  @Override
  public Integer call() throws Exception {
    Report report = new Report("Rows per key", "Merge ms", "SMS ms", "Time ratio");
    for (int rowsPerKey : new int[] {1, 4}) {
      try (Engine engine = setup.ogive(setup.freshDatabase("sms-join"))) {
        create(engine, "a", 1, 1);
        create(engine, "b", rowsPerKey, 1_000_003);
        long memory = (long) rows * BYTES_PER_ROW_PAIR / ratio;
        engine.execute("SET memory_limit = '" + memory / 1024 + "KB'");
        measure(engine, report, rowsPerKey);
      }
    }
    Report.say("%nJermaine and others report a time ratio of 1.05 to 1.12.");
    return 0;
  }

  private void create(Engine engine, String table, int rowsPerKey, long stride)
      throws SQLException {
    engine.execute(
        """
        CREATE TABLE %s AS
        SELECT (i * %d %% %d / %d) * 1103515245 %% %d AS k, i * 7919 %% 10007 AS v
        FROM generate_series(CAST(1 AS BIGINT), %d) AS s(i)"""
            .formatted(table, stride, rows, rowsPerKey, KEY_SPACE, rows));
  }

  private void measure(Engine engine, Report report, int rowsPerKey) throws Exception {
    String query = "SELECT sum(a.v * b.v) FROM a JOIN b ON a.k = b.k";
    Object expected = answer(engine, "merge", query);
    Timing.Work merge = () -> check(answer(engine, "merge", query), expected);
    Timing.Work sms = () -> check(answer(engine, "sms", query + " ONLINE"), expected);
    Timing.medians(WARM_UP_RUNS, merge, sms);
    double[] millis = Timing.medians(runs, merge, sms);
    report.row("1 and " + rowsPerKey, millis[0], millis[1], millis[1] / millis[0]);
  }

  /** The first value of the last row. */
  private static Object answer(Engine engine, String method, String query) throws SQLException {
    engine.execute("SET join_method = " + method);
    Answer answer = engine.query(query);
    return Objects.requireNonNull(answer.rows().get(answer.rows().size() - 1).get(0));
  }

  private static void check(Object answer, Object expected) {
    if (!answer.equals(expected)) {
      throw new IllegalStateException("the answer is " + answer + ", not " + expected);
    }
  }
}
