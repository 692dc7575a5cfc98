package io.ogive.cli.terminal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.text.Device;
import io.ogive.core.error.Cancellation;
import io.ogive.core.setting.Settings;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.ExpectedResult;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter out = new StringWriter();

  @Test
  void theBarFollowsWhatAScanHasRead() {
    try (Session session =
            Session.open(
                DatabaseLocation.privateMemory(), Settings.DEFAULTS.with(Settings.THREADS, "1"));
        ProgressBar bar =
            new ProgressBar(
                new PrintWriter(out), Device.terminal(Map.of("NO_COLOR", "1"), () -> 80))) {
      session.execute(
          "CREATE TABLE t AS SELECT * FROM generate_series(1, 400000) s(i)",
          ExpectedResult.ANYTHING,
          new Cancellation());
      assertThat(session.progress()).isEmpty();
      ResultRows rows =
          (ResultRows) session.execute("TABLE t", ExpectedResult.ROWS, new Cancellation());
      bar.start(session::progress);
      for (long read = 0; read < 400_000; ) {
        read += requireNonNull(rows.next()).size();
        assertThat(session.progress().orElseThrow()).isBetween(read / 4e5 - 0.1, read / 4e5 + 0.1);
      }
      bar.draw();
      assertThat(out.toString()).contains("█".repeat(30) + " 100% read");
      bar.stop();
      bar.draw();
      assertThat(out.toString()).endsWith(AnsiEscapes.ERASE_LINE);
    }
  }

  @Test
  void aFileGetsNoBar() {
    try (ProgressBar bar = new ProgressBar(new PrintWriter(out), Device.FILE)) {
      bar.start(() -> OptionalDouble.of(0.5));
      bar.draw();
    }
    assertThat(out.toString()).isEmpty();
  }
}
