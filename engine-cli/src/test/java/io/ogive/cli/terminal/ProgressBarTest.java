package io.ogive.cli.terminal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.text.Device;
import io.ogive.core.error.Cancellation;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.session.Expectation;
import io.ogive.jdbc.session.Location;
import io.ogive.jdbc.session.Rows;
import io.ogive.jdbc.session.Session;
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
            Session.open(Location.privateMemory(), Settings.DEFAULTS.with(Settings.THREADS, "1"));
        ProgressBar bar =
            new ProgressBar(
                new PrintWriter(out), Device.terminal(Map.of("NO_COLOR", "1"), () -> 80))) {
      session.execute(
          "CREATE TABLE t AS SELECT * FROM generate_series(1, 400000) s(i)",
          Expectation.ANYTHING,
          new Cancellation());
      assertThat(session.progress()).isEmpty();
      Rows rows = (Rows) session.execute("TABLE t", Expectation.ROWS, new Cancellation());
      bar.start(session::progress);
      for (long read = 0; read < 400_000; ) {
        read += requireNonNull(rows.next()).size();
        assertThat(session.progress().orElseThrow()).isBetween(read / 4e5 - 0.1, read / 4e5 + 0.1);
      }
      bar.draw();
      assertThat(out.toString()).contains("█".repeat(30) + " 100% read");
      bar.stop();
      bar.draw();
      assertThat(out.toString()).endsWith(Escapes.ERASE_LINE);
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
