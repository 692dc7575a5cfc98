package io.ogive.tests.fuzz;

import com.google.common.base.Ascii;
import java.util.EnumSet;

/** How a trial ended. The detail says what differed. */
record Verdict(Outcome outcome, String detail) {
  enum Outcome {
    /** DuckDB and Ogive, under both its settings, agree. */
    AGREED,
    /** As before, but only with DuckDB's optimizer off, so that DuckDB contradicts itself. */
    AGREED_UNOPTIMIZED,
    /** PostgreSQL agrees too. */
    AGREED_WITH_BOTH,
    /** PostgreSQL agrees. DuckDB differs, refuses the query or is not asked. */
    AGREED_WITH_POSTGRES,
    /** No peer answers. Ogive agrees with itself, with rewrites on and off. */
    CONSISTENT,
    /** A number overflowed, which may depend on the plan. */
    OVERFLOWED,
    FAILED,
    DIFFERS_FROM_ITSELF,
    DIFFERS_FROM_PEER,
    DIFFERS_FROM_POSTGRES;

    boolean isConfirmedByAPeer() {
      return this == AGREED || this == AGREED_WITH_BOTH || this == AGREED_WITH_POSTGRES;
    }
  }

  boolean isFault() {
    return EnumSet.of(
            Outcome.FAILED,
            Outcome.DIFFERS_FROM_ITSELF,
            Outcome.DIFFERS_FROM_PEER,
            Outcome.DIFFERS_FROM_POSTGRES)
        .contains(outcome);
  }

  /** Whether shrinking has kept the fault: a failure must keep its SQLSTATE and first words. */
  boolean resembles(Verdict other) {
    return outcome == other.outcome
        && (outcome != Outcome.FAILED
            || Ascii.truncate(detail, 20, "").equals(Ascii.truncate(other.detail, 20, "")));
  }
}
