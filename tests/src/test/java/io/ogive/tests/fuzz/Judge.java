package io.ogive.tests.fuzz;

import com.google.common.base.Ascii;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.tests.fuzz.Verdict.Outcome;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/**
 * Ogive and its peers with the same tables, and the comparison of their answers. PostgreSQL decides
 * if it is there and takes the query, and otherwise DuckDB does.
 */
final class Judge implements AutoCloseable {
  static final String OVERFLOW = "22003";

  /** Far beyond any generated query even on a busy machine, so only a hang reaches it. */
  private static final int TIMEOUT_SECONDS = 300;

  private final List<Sql> setup;
  private final Engine ogive = Engine.ogive("", 1);
  private Engine peer;
  private Optional<Postgres> postgres = Optional.empty();

  Judge(List<Sql> setup, Optional<String> postgresUrl) throws SQLException {
    this.setup = setup;
    try {
      openPeer();
      if (postgresUrl.isPresent()) {
        postgres = Optional.of(new Postgres(postgresUrl.get()));
        postgres.get().load(setup);
      }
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
    // Without the tables it refuses every query of them.
    for (Sql statement : setup.stream().anyMatch(Judge::hasJson) ? List.<Sql>of() : setup) {
      peer.execute(statement.toString());
    }
  }

  private static boolean hasJson(Sql sql) {
    return Ascii.toLowerCase(sql.toString()).contains("json");
  }

  Verdict judge(Trial trial) throws SQLException {
    Optional<Answer> ruling =
        postgres.isEmpty()
            ? Optional.empty()
            : postgres.get().ask(trial.query()).map(answer -> comparable(trial, answer));
    Optional<Answer> expected = askPeer(trial);
    Answer plain;
    try {
      plain = ask(trial, List.of());
      Optional<String> difference =
          trial.settings().isEmpty()
              ? Optional.empty()
              : ask(trial, trial.settings()).differenceFrom(plain);
      if (difference.isEmpty() && ruling.isEmpty() && expected.isEmpty()) {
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
    if (ruling.isPresent()) {
      boolean all = expected.filter(answer -> plain.differenceFrom(answer).isEmpty()).isPresent();
      return plain
          .differenceFrom(ruling.get())
          .map(difference -> new Verdict(Outcome.DIFFERS_FROM_POSTGRES, difference))
          .orElse(new Verdict(all ? Outcome.AGREED_WITH_BOTH : Outcome.AGREED_WITH_POSTGRES, ""));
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
    if (hasJson(trial.query()) || !trial.query().forms().allMatch(form -> form.trustsDuckDb)) {
      return Optional.empty();
    }
    try {
      return Optional.of(comparable(trial, peer.query(trial.query().forPeers())));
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
    Engine duckDb = peer;
    Postgres session = postgres.orElse(null);
    try (ogive;
        duckDb;
        session) {
      postgres = Optional.empty();
    }
  }
}
