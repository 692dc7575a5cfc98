package io.ogive.jdbc.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.setting.Settings;
import io.ogive.exec.index.KeyLookup;
import java.util.Optional;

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
}
