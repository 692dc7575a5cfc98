package io.ogive.storage.journal;

import com.google.common.base.Ascii;
import io.ogive.core.file.Links;
import io.ogive.storage.file.LocalDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Tells a database's files from others, however their paths are spelt, and drops no lock. */
public final class DatabaseFiles {
  static final String LOG_SUFFIX = "-redo";

  private DatabaseFiles() {}

  static Path logOf(Path database) {
    return database.resolveSibling(database.getFileName() + LOG_SUFFIX);
  }

  /** The database whose log would have this name. Some file systems ignore its case. */
  static Optional<Path> ownerOf(Path log) {
    String name = String.valueOf(log.getFileName());
    int length = name.length() - LOG_SUFFIX.length();
    return length > 0 && Ascii.toLowerCase(name).endsWith(LOG_SUFFIX)
        ? Optional.of(log.resolveSibling(name.substring(0, length)))
        : Optional.empty();
  }

  /** Whether this process has the file open, or would make it the log of one that it has open. */
  public static boolean isInUse(Path path) {
    return LocalDisk.isLocked(path) || owners(path).stream().anyMatch(LocalDisk::isLocked);
  }

  /** Whether the path names a closed database. */
  public static boolean isDatabase(Path path) throws IOException {
    return FileHeader.version(LocalDisk.peek(path, FileHeader.PREFIX_BYTES)).isPresent();
  }

  /** As {@link #isDatabase}, for a caller to whom a file that cannot be read is none. */
  public static boolean isReadableDatabase(Path path) {
    try {
      return isDatabase(path);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Whether the path names a database's log, even of one that has none at present. */
  public static boolean isLog(Path path) {
    return owners(path).stream()
        .anyMatch(owner -> LocalDisk.isLocked(owner) || isReadableDatabase(owner));
  }

  private static List<Path> owners(Path log) {
    try {
      return Links.chain(log).stream().flatMap(name -> ownerOf(name).stream()).toList();
    } catch (IOException e) {
      // What cannot be reached cannot be opened either, and the attempt will say why.
      return List.of();
    }
  }
}
