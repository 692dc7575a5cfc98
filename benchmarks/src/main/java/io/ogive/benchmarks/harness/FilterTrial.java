package io.ogive.benchmarks.harness;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.sql.SQLException;
import java.util.Optional;

/**
 * One query in too little memory, with histogram filters off and on.
 *
 * @param filterChosen whether the optimizer used the filtered operator where it was allowed to
 */
public record FilterTrial(
    boolean filterChosen,
    long plainSpilled,
    long filteredSpilled,
    double plainMillis,
    double filteredMillis) {
  /** The first runs include the compilation of the operators' loops. */
  private static final int WARM_UP_RUNS = 2;

  /** Checks every answer against that with ample memory, and leaves the limit set. */
  public static FilterTrial run(
      Engine engine, String query, String filteredOperator, String memoryLimit, int runs)
      throws Exception {
    Answer expected = engine.query(query);
    engine.execute("SET memory_limit = " + ValueFormat.toSql(Type.VARCHAR, memoryLimit));
    Timing.Work[] plans = {
      () -> check(withFilters(engine, false).query(query), expected),
      () -> check(withFilters(engine, true).query(query), expected)
    };
    Timing.medians(WARM_UP_RUNS, plans);
    double[] millis = Timing.medians(runs, plans);
    AnalyzedPlan plain = AnalyzedPlan.of(withFilters(engine, false), query);
    AnalyzedPlan filtered = AnalyzedPlan.of(withFilters(engine, true), query);
    return new FilterTrial(
        filtered.has(filteredOperator),
        plain.total("rowsSpilled"),
        filtered.total("rowsSpilled"),
        millis[0],
        millis[1]);
  }

  public double spillRatio() {
    return (double) filteredSpilled / (double) plainSpilled;
  }

  public double timeRatio() {
    return filteredMillis / plainMillis;
  }

  private static Engine withFilters(Engine engine, boolean filters) throws SQLException {
    engine.execute("SET histogram_filters = " + filters);
    return engine;
  }

  private static void check(Answer answer, Answer expected) {
    Optional<String> difference = answer.differenceFrom(expected);
    if (difference.isPresent()) {
      throw new IllegalStateException("spilling changed the answer: " + difference.get());
    }
  }
}
