package io.ogive.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.tests.fuzz.Verdict.Outcome;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Compares Ogive with DuckDB, and with itself under other settings, on generated queries. {@code
 * -Dfuzz.seed} is the number of the first query, and {@code -Dfuzz.queries} says how many run.
 */
class GeneratedQueriesTest {
  @Test
  void aFewHundredAgree() throws SQLException {
    check(Long.getLong("fuzz.queries", 300));
  }

  @Test
  @Tag("long")
  void aHundredThousandAgree() throws SQLException {
    check(Long.getLong("fuzz.queries", 100_000));
  }

  private static void check(long queries) throws SQLException {
    Campaign campaign = new Campaign();
    campaign.run(Long.getLong("fuzz.seed", 0), queries);
    assertThat(campaign.faults())
        .withFailMessage(() -> String.join("\n", campaign.faults()))
        .isEmpty();
    // A generator that DuckDB mostly refused would pass while it checked little.
    assertThat(campaign.outcomes().count(Outcome.AGREED))
        .isGreaterThanOrEqualTo((int) (queries * 0.8));
  }
}
