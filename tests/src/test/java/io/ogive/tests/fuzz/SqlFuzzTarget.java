package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.text.StatementSplitter;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.ExpectedResult;
import io.ogive.session.Session;
import java.util.ArrayList;
import java.util.List;

/**
 * What must hold for any text at all: it splits consistently, and is planned or clearly refused.
 */
public final class SqlFuzzTarget {
  private static final Session SESSION = open();

  private SqlFuzzTarget() {}

  private static Session open() {
    Session session =
        Session.open(
            DatabaseLocation.privateMemory(),
            Settings.DEFAULTS.with(Settings.FILE_ACCESS, "false"));
    session.executeScript(
        "CREATE TABLE t (a INTEGER PRIMARY KEY, b VARCHAR, c DECIMAL(9, 2), d DATE);"
            + "CREATE TABLE u (a BIGINT, e DOUBLE, f BOOLEAN); INSERT INTO t VALUES (1, 'x', 1.5, NULL)",
        ExpectedResult.NO_ROWS,
        new Cancellation());
    return session;
  }

  /** Jazzer's entry point. Statements are planned and never run. */
  public static void fuzzerTestOneInput(byte[] input) {
    String script = new String(input, UTF_8);
    List<StatementSplitter.Piece> pieces = StatementSplitter.split(script);
    assertThat(splitByLines(script)).isEqualTo(pieces);
    for (StatementSplitter.Piece piece : pieces) {
      try {
        SESSION.prepare(piece.sql());
      } catch (OgiveException refusal) {
        if (refusal.code() == ErrorCode.INTERNAL || refusal.getMessage().contains("org.apache")) {
          throw new AssertionError(piece.sql(), refusal);
        }
      } catch (RuntimeException | StackOverflowError fault) {
        throw new AssertionError(piece.sql(), fault);
      }
    }
  }

  private static List<StatementSplitter.Piece> splitByLines(String script) {
    StatementSplitter splitter = new StatementSplitter();
    List<StatementSplitter.Piece> pieces = new ArrayList<>();
    Splitter.onPattern("(?<=\n)").split(script).forEach(line -> pieces.addAll(splitter.feed(line)));
    splitter.finish().ifPresent(pieces::add);
    return pieces;
  }
}
