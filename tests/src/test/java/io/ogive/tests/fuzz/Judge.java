package io.ogive.tests.fuzz;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.tests.fuzz.Verdict.Outcome;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** Ogive and DuckDB with the same tables, and the comparison of their answers. */
final class Judge implements AutoCloseable {
  private static final String OVERFLOW = "22003";

  /** Far beyond any generated query even on a busy machine, so only a hang reaches it. */
  private static final int TIMEOUT_SECONDS = 300;

  private final List<Sql> setup;
  private final Engine ogive = Engine.ogive("", 1);
  private Engine peer;

  Judge(List<Sql> setup) throws SQLException {
    this.setup = setup;
    try {
      openPeer();
      for (Sql statement : setup) {
        ogive.execute(statement.toString());
      }
    } catch (SQLException failure) {
      close();
      throw failure;
    }
  }

  private void openPeer() throws SQLException {
    peer = Engine.duckDb("", 1);
    for (Sql statement : setup) {
      peer.execute(statement.toString());
    }
  }

  Verdict judge(Trial trial) throws SQLException {
    Optional<Answer> expected = askPeer(trial);
    Answer plain;
    try {
      plain = ask(trial, List.of());
      Optional<String> difference =
          trial.settings().isEmpty()
              ? Optional.empty()
              : ask(trial, trial.settings()).differenceFrom(plain);
      if (difference.isEmpty() && expected.isEmpty()) {
        difference = ask(trial, List.of("rewrites = false")).differenceFrom(plain);
      }
      if (difference.isPresent()) {
        return new Verdict(Outcome.DIFFERS_FROM_ITSELF, difference.get());
      }
    } catch (SQLException failure) {
      return new Verdict(
          OVERFLOW.equals(failure.getSQLState()) ? Outcome.OVERFLOWED : Outcome.FAILED,
          failure.getSQLState() + " " + failure.getMessage());
    }
    if (expected.isEmpty()) {
      return new Verdict(Outcome.CONSISTENT, "");
    }
    Optional<String> difference = plain.differenceFrom(expected.get());
    if (difference.isEmpty()) {
      return new Verdict(Outcome.AGREED, "");
    }
    peer.execute("PRAGMA disable_optimizer");
    boolean agrees =
        askPeer(trial).filter(answer -> plain.differenceFrom(answer).isEmpty()).isPresent();
    peer.execute("PRAGMA enable_optimizer");
    return new Verdict(
        agrees ? Outcome.AGREED_UNOPTIMIZED : Outcome.DIFFERS_FROM_PEER, difference.get());
  }

  private Answer ask(Trial trial, List<String> settings) throws SQLException {
    for (String setting : settings) {
      ogive.execute("SET " + setting);
    }
    try (Statement statement = ogive.connection().createStatement()) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      return comparable(trial, Answer.read(statement.executeQuery(trial.query().toString())));
    } finally {
      for (String setting : settings) {
        ogive.execute("RESET " + setting.substring(0, setting.indexOf(' ')));
      }
    }
  }

  private Optional<Answer> askPeer(Trial trial) throws SQLException {
    try {
      return Optional.of(comparable(trial, peer.query(trial.query().toString())));
    } catch (SQLException refusal) {
      // An internal error leaves a DuckDB database unusable.
      if (refusal.getMessage().contains("INTERNAL") || refusal.getMessage().contains("FATAL")) {
        peer.close();
        openPeer();
      }
      return Optional.empty();
    }
  }

  private static Answer comparable(Trial trial, Answer answer) {
    return trial.ordered() ? answer : answer.sorted();
  }

  @Override
  public void close() throws SQLException {
    try (ogive) {
      if (peer != null) {
        peer.close();
      }
    }
  }
}
