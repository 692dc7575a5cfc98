package io.ogive.cli;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.Session;
import java.util.Optional;

/** The database that the shell is working on. */
final class OpenDatabase implements AutoCloseable {
  private final Settings settings;
  private final Status status;
  private Session session;
  private String name;

  /** Opens a file, or without one a database in memory. */
  OpenDatabase(Optional<String> file, boolean readOnly, Status status) {
    this.settings = Settings.DEFAULTS.with(Settings.READ_ONLY, String.valueOf(readOnly));
    this.status = status;
    this.session = Session.open(location(file), settings);
    this.name = name(file);
    tellNotices(session);
  }

  private static DatabaseLocation location(Optional<String> file) {
    return file.map(DatabaseLocation::file).orElseGet(DatabaseLocation::privateMemory);
  }

  private static String name(Optional<String> file) {
    return file.orElse("a database in memory, which is not saved");
  }

  Session session() {
    return session;
  }

  String description() {
    return name + (settings.get(Settings.READ_ONLY) ? " (read-only)" : "");
  }

  /** Changes to another database. If that cannot be opened, this one stays. */
  void replace(Optional<String> file) {
    if (session.inTransaction()) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE, "a transaction is open: COMMIT or ROLLBACK first");
    }
    Session previous = session;
    session = Session.open(location(file), settings);
    name = name(file);
    tellNotices(session);
    close(previous);
  }

  @Override
  public void close() {
    if (session.inTransaction()) {
      status.notice("the open transaction is rolled back");
    }
    close(session);
  }

  private void close(Session ending) {
    try {
      ending.close();
    } finally {
      tellNotices(ending);
    }
  }

  /** Prints what has been found amiss with a database's files since the last call. */
  void tellNotices(Session of) {
    of.takeNotices().forEach(status::notice);
  }
}
