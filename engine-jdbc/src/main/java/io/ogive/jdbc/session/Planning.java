package io.ogive.jdbc.session;

import com.google.common.base.Stopwatch;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.exec.explain.Explanation;
import io.ogive.exec.index.KeyLookup;
import io.ogive.exec.pipeline.Profile;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A statement as planned for one version of the catalog, under some settings.
 *
 * @param millis how long the planning took
 * @param lookup present if the statement only reads the row with one key
 */
record Planning(
    PlannedStatement statement,
    long version,
    Settings settings,
    double millis,
    Optional<KeyLookup> lookup) {
  Planning(PlannedStatement statement, long version, Settings settings, double millis) {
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
  Rows explain(Explanation.Subject subject, Consumer<Profile> runStatement) {
    Command.Explain explain = (Command.Explain) command();
    PlanNode plan =
        explain
            .statement()
            .rowSource()
            .orElseThrow(
                () -> OgiveException.notSupported("EXPLAIN of a statement that has no query"));
    Explanation.Run run = null;
    if (explain.analyze()) {
      Profile profile = new Profile(true);
      Stopwatch clock = Stopwatch.createStarted();
      runStatement.accept(profile);
      run = new Explanation.Run(profile, clock.elapsed().toNanos() / 1e6);
    }
    return Rows.ofDocument(
        "plan", new Explanation(subject, plan, millis, run).render(explain.format()));
  }
}
