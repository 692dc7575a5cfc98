package io.ogive.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Multiset;
import io.ogive.optimizer.calcite.rules.CalciteStep;
import io.ogive.tests.fuzz.Verdict.Outcome;
import io.ogive.tests.fuzz.ViewCampaign.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares Ogive with DuckDB, with PostgreSQL, and with itself under other settings, on generated
 * queries. {@code docs/correctness.md} lists the properties that choose the queries.
 */
class GeneratedQueriesTest {
  @TempDir Path scratch;

  /** Every plan crosses the bridge to Calcite, whether or not a rule could change it. */
  @BeforeAll
  static void startAudit() {
    System.setProperty(CalciteStep.AUDIT, "true");
  }

  @AfterAll
  static void endAudit() {
    System.clearProperty(CalciteStep.AUDIT);
  }

  @Test
  void aFewHundredAgree() throws SQLException {
    check(new Campaign(List.of(), Optional.empty()), 300, 0.8);
  }

  /** Without PostgreSQL, two forms in five are compared only with Ogive's other plans. */
  @Test
  void aFewWithHardFormsAgree() throws SQLException {
    check(new Campaign(forms(), Optional.empty()), 50, 0.4);
  }

  @Test
  @Tag("long")
  void aHundredThousandAgree() throws SQLException {
    check(new Campaign(List.of(), Optional.empty()), 100_000, 0.8);
  }

  @Test
  @Tag("long")
  void plainQueriesAgreeWithPostgres() throws IOException, SQLException {
    checkWithPostgres(List.of());
  }

  @Test
  @Tag("long")
  void hardFormsAgreeWithPostgres() throws IOException, SQLException {
    checkWithPostgres(forms());
  }

  @Test
  void aFewDozenAgreeWithViews() throws SQLException {
    checkWithViews(40);
  }

  @Test
  @Tag("long")
  void twentyThousandAgreeWithViews() throws SQLException {
    checkWithViews(20_000);
  }

  private static void checkWithViews(long usualCount) throws SQLException {
    ViewCampaign campaign = new ViewCampaign();
    campaign.run(Long.getLong("fuzz.seed", 0), Long.getLong("fuzz.queries", usualCount));
    Multiset<Event> events = campaign.events();
    // Queries that no view answered, or only whole refreshes, would pass while they checked little.
    assertThat(events.count(Event.ANSWERED_BY_A_VIEW)).isGreaterThan(events.count(Event.QUERY) / 5);
    assertThat(events.count(Event.INCREMENTAL_REFRESH))
        .isGreaterThan(events.count(Event.REFRESH) / 20);
  }

  private static List<Form> forms() {
    String names = System.getProperty("fuzz.forms");
    return names == null
        ? List.of(Form.values())
        : Splitter.on(',').splitToStream(Ascii.toUpperCase(names)).map(Form::valueOf).toList();
  }

  private void checkWithPostgres(List<Form> forms) throws IOException, SQLException {
    String given = System.getProperty("fuzz.postgres");
    Optional<Path> programs = PostgresServer.findPrograms();
    assumeTrue(
        given != null || programs.isPresent(),
        "PostgreSQL is not installed, and -Dfuzz.postgres gives no server's JDBC URL");
    try (PostgresServer own = given == null ? new PostgresServer(programs.get(), scratch) : null) {
      check(new Campaign(forms, Optional.of(own == null ? given : own.url())), 20_000, 0.7);
    }
  }

  private static void check(Campaign campaign, long usualCount, double leastConfirmed)
      throws SQLException {
    long queries = Long.getLong("fuzz.queries", usualCount);
    campaign.run(Long.getLong("fuzz.seed", 0), queries);
    assertThat(campaign.faults())
        .withFailMessage(() -> String.join("\n", campaign.faults()))
        .isEmpty();
    // A generator that the peers mostly refused would pass while it checked little.
    assertThat(campaign.outcomes().stream().filter(Outcome::isConfirmedByAPeer).count())
        .isGreaterThanOrEqualTo((long) (queries * leastConfirmed));
  }
}
