package io.ogive.jdbc.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.setting.Settings;

/**
 * A statement as planned for one version of the catalog, under some settings.
 *
 * @param millis how long the planning took
 */
record Planning(PlannedStatement statement, long version, Settings settings, double millis) {
  Command command() {
    return statement.command();
  }

  boolean fits(Catalog catalog, Settings inForce) {
    return version == catalog.version() && settings.equals(inForce);
  }
}
