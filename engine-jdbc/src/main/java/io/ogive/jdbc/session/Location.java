package io.ogive.jdbc.session;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.file.LocalDisk;
import io.ogive.storage.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where a database is. Sessions with equal locations share one. */
public sealed interface Location {
  /** A file, by its real path. */
  record File(Path path) implements Location {}

  /** In memory, until its last session closes. */
  record Memory(String name) implements Location {}

  /** In memory, and equal only to itself, so that nobody else can name it. */
  final class Private implements Location {
    private Private() {}
  }

  static Location privateMemory() {
    return new Private();
  }

  /**
   * Whether the file is part of a database that this process has open. Nothing else may then open
   * it: on Unix, closing any descriptor of a file would drop the process's lock on it.
   */
  static boolean isInUse(Path file) {
    return LocalDisk.isLocked(file);
  }

  /** Whether the file belongs to a database, open or not, and so is not to be written over. */
  static boolean holdsData(Path file) throws IOException {
    return isInUse(file) || (Files.isRegularFile(file) && Journal.isDatabase(file));
  }

  /** Follows links, so that two spellings of one file are one location. */
  static Location file(String name) {
    try {
      Path path = Path.of(name).toAbsolutePath();
      Path folder = path.getParent();
      if (Files.isDirectory(path) || folder == null) {
        throw new OgiveException(
            ErrorCode.CANNOT_CONNECT, "cannot open '" + name + "': it is a folder");
      }
      return new File(
          Files.exists(path) ? path.toRealPath() : folder.toRealPath().resolve(path.getFileName()));
    } catch (InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT, "'" + name + "' is not a valid path", failure);
    } catch (IOException failure) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT,
          "cannot open '" + name + "': its folder is missing or cannot be read",
          failure);
    }
  }
}
