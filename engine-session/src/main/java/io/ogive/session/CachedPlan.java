package io.ogive.session;

import com.google.common.base.Stopwatch;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.exec.scan.index.KeyLookup;
import io.ogive.session.explain.Explanation;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A statement as planned for one version of the catalog, under some settings.
 *
 * @param millis how long the planning took
 * @param lookup present if the statement only reads the row with one key
 */
record CachedPlan(
    PlannedStatement statement,
    long version,
    Settings settings,
    double millis,
    Optional<KeyLookup> lookup) {
  CachedPlan(PlannedStatement statement, long version, Settings settings, double millis) {
    this(
        statement,
        version,
        settings,
        millis,
        statement.command() instanceof Command.Query query
            ? KeyLookup.of(query.plan())
            : Optional.empty());
  }

  Command command() {
    return statement.command();
  }

  /** The random seed is read when a plan runs, so a new one needs no new plan. */
  boolean fits(Catalog catalog, Settings inForce) {
    return version == catalog.version()
        && (settings.equals(inForce)
            || settings
                .without(Settings.RANDOM_SEED)
                .equals(inForce.without(Settings.RANDOM_SEED)));
  }

  /** The result of this statement, an EXPLAIN. For ANALYZE it has the inner statement run. */
  ResultRows explain(Explanation.Subject subject, Consumer<QueryProfile> runStatement) {
    Command.Explain explain = (Command.Explain) command();
    PlanNode plan =
        explain
            .statement()
            .rowSource()
            .orElseThrow(
                () -> OgiveException.notSupported("EXPLAIN of a statement that has no query"));
    Explanation.Run run = null;
    if (explain.analyze()) {
      QueryProfile profile = new QueryProfile(true);
      Stopwatch clock = Stopwatch.createStarted();
      runStatement.accept(profile);
      run = new Explanation.Run(profile, clock.elapsed().toNanos() / 1e6);
      plan = profile.asRun(plan);
    }
    return ResultRows.ofDocument(
        "plan",
        new Explanation(subject, plan, explain.rewrites(), millis, run).render(explain.format()));
  }
}
