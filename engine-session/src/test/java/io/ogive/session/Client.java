package io.ogive.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.vector.Batch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A session with short ways to run SQL. */
record Client(Session session) implements AutoCloseable {
  static Client of(DatabaseLocation location) {
    return new Client(Session.open(location, Settings.DEFAULTS));
  }

  static Client of(Path file) {
    return of(DatabaseLocation.file(file.toString()));
  }

  static Client readOnly(Path file) {
    return new Client(
        Session.open(
            DatabaseLocation.file(file.toString()),
            Settings.DEFAULTS.with(Settings.READ_ONLY, "true")));
  }

  void run(String script) {
    if (session.executeScript(script, ExpectedResult.ANYTHING, new Cancellation())
        instanceof ResultRows rows) {
      rows.exhaust();
    }
  }

  StatementResult run(PreparedPlan prepared, Object... values) {
    return session.execute(
        prepared, Arrays.asList(values), ExpectedResult.ANYTHING, new Cancellation());
  }

  ResultRows start(String query) {
    return (ResultRows) session.execute(query, ExpectedResult.ROWS, new Cancellation());
  }

  List<List<@Nullable Object>> rows(String query) {
    return drain(start(query));
  }

  long number(String query) {
    return number(start(query));
  }

  static long number(StatementResult result) {
    return ((Number) Objects.requireNonNull(drain(result).get(0).get(0))).longValue();
  }

  static List<List<@Nullable Object>> drain(StatementResult result) {
    List<List<@Nullable Object>> all = new ArrayList<>();
    try (ResultRows rows = (ResultRows) result) {
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        IntStream.range(0, batch.size()).mapToObj(batch::row).forEach(all::add);
      }
    }
    return all;
  }

  /** Asserts that the script fails so, and gives the message. */
  String fails(ErrorCode code, String script) {
    return fails(code, () -> run(script));
  }

  static String fails(ErrorCode code, Runnable action) {
    try {
      action.run();
    } catch (OgiveException failure) {
      assertThat(failure.code()).as(failure.problem()).isEqualTo(code);
      return failure.problem();
    }
    throw new AssertionError("expected " + code);
  }

  @Override
  public void close() {
    session.close();
  }
}
