package io.ogive.session;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.Links;
import io.ogive.storage.journal.DatabaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where a database is. Sessions with equal locations, or two names of one file, share one. */
public sealed interface DatabaseLocation {
  /**
   * A file.
   *
   * @param path its real path
   * @param spelling the path as it was given, beside whose links a log may lie
   */
  record File(Path path, Path spelling) implements DatabaseLocation {}

  /** In memory, until its last session closes. */
  record Memory(String name) implements DatabaseLocation {}

  /** In memory, and equal only to itself, so that nobody else can name it. */
  final class Private implements DatabaseLocation {
    private Private() {}
  }

  static DatabaseLocation privateMemory() {
    return new Private();
  }

  /**
   * Whether the file is part of a database that this process has open. Nothing else may then open
   * it: on Unix, closing any descriptor of a file would drop the process's lock on it.
   */
  static boolean isInUse(Path file) {
    return DatabaseFiles.isInUse(file);
  }

  /** Whether the file belongs to a database, open or not, and so is not to be written over. */
  static boolean holdsData(Path file) throws IOException {
    return isInUse(file) || DatabaseFiles.isLog(file) || DatabaseFiles.isDatabase(file);
  }

  /** Follows links, so that two spellings of one file are one location. */
  static DatabaseLocation file(String name) {
    try {
      Path path = Path.of(name).toAbsolutePath();
      Path folder = path.getParent();
      if (Files.isDirectory(path) || folder == null) {
        throw new OgiveException(
            ErrorCode.CANNOT_CONNECT, "cannot open '" + name + "': it is a folder");
      }
      Path real = Links.resolve(path);
      if (!Files.exists(real) && DatabaseFiles.isLog(real)) {
        throw new OgiveException(
            ErrorCode.CANNOT_CONNECT,
            "cannot open '" + name + "': that name is kept for another database's log");
      }
      return new File(real, path);
    } catch (InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT, "'" + name + "' is not a valid path", failure);
    } catch (IOException failure) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT,
          "cannot open '"
              + name
              + "': its folder is missing or cannot be read, or its links form a loop",
          failure);
    }
  }
}
