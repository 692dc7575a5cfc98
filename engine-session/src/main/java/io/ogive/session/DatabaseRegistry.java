package io.ogive.session;

import static java.util.Objects.requireNonNull;

import io.ogive.core.file.Links;
import io.ogive.core.setting.Settings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The databases that are open in this JVM. This is the engine's only global state, which JDBC
 * forces: connections that know nothing of each other must find one file's pages and log.
 */
final class DatabaseRegistry {
  private static final Map<DatabaseLocation, Entry> OPEN = new HashMap<>();

  private DatabaseRegistry() {}

  /**
   * The database at a location, opened if nobody has it open. Each call needs its {@link #release}.
   */
  static Database acquire(DatabaseLocation location, Settings settings) {
    Entry entry;
    synchronized (OPEN) {
      entry = OPEN.computeIfAbsent(location, DatabaseRegistry::entryFor);
      entry.claims++;
    }
    try {
      return entry.open(location, settings);
    } catch (RuntimeException | Error failure) {
      dropClaim(entry);
      throw failure;
    }
  }

  /** The entry of the same file under another name, or else a new one. */
  private static Entry entryFor(DatabaseLocation location) {
    if (location instanceof DatabaseLocation.File wanted) {
      for (Map.Entry<DatabaseLocation, Entry> open : OPEN.entrySet()) {
        if (open.getKey() instanceof DatabaseLocation.File file
            && Links.isSameFile(file.path(), wanted.path())) {
          return open.getValue();
        }
      }
    }
    return new Entry();
  }

  /**
   * Closes the database if that was its last user, unless it is one in memory that is to be kept.
   */
  static void release(DatabaseLocation location) {
    Entry entry;
    synchronized (OPEN) {
      entry = requireNonNull(OPEN.get(location));
    }
    try {
      entry.close(location);
    } finally {
      dropClaim(entry);
    }
  }

  private static void dropClaim(Entry entry) {
    synchronized (OPEN) {
      // With no claim left, nobody is inside the entry.
      if (--entry.claims == 0 && entry.database == null) {
        OPEN.values().removeIf(entry::equals);
      }
    }
  }

  /** It has its own lock, so that one database's recovery or last checkpoint delays no other. */
  private static final class Entry {
    /** The users, and those on their way in or out. Guarded by the map's lock. */
    private int claims;

    private int users;
    private @Nullable Database database;

    synchronized Database open(DatabaseLocation location, Settings settings) {
      if (database == null) {
        database = new Database(location, settings);
      } else {
        database.admit(settings);
      }
      users++;
      return database;
    }

    synchronized void close(DatabaseLocation location) {
      boolean kept =
          location instanceof DatabaseLocation.Memory
              && requireNonNull(database).settings().get(Settings.KEEP_MEMORY_DATABASE);
      if (--users == 0 && !kept) {
        try (Database unused = database) {
          database = null;
        }
      }
    }
  }
}
