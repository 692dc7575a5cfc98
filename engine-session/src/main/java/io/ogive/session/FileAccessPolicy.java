package io.ogive.session;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import io.ogive.core.setting.Settings;
import io.ogive.formats.files.DataFiles;
import io.ogive.formats.files.Glob;
import io.ogive.storage.journal.DatabaseFiles;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Decides which files SQL may name. */
final class FileAccessPolicy implements FileCatalog {
  private final DataFiles files;
  private final Settings settings;
  private final Cancellation cancellation;

  FileAccessPolicy(DataFiles files, Settings settings, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.files = files;
    this.settings = settings;
  }

  @Override
  public FileSource describe(String path, Map<String, String> options) {
    admitMatches(path);
    return files.describe(path, options, cancellation::check);
  }

  @Override
  public FileSource describe(
      String path, Map<String, String> options, List<ColumnDefinition> columns) {
    admitMatches(path);
    return files.describe(path, options, columns, cancellation::check);
  }

  private void admitMatches(String pattern) {
    // Without access, not even a folder is listed.
    List<String> paths =
        settings.get(Settings.FILE_ACCESS) ? Glob.expand(pattern) : List.of(pattern);
    for (String path : paths) {
      // A closed one might be opened during the read, whose end would then drop the lock.
      if (DatabaseFiles.isReadableDatabase(admit("read", path, settings))) {
        throw new OgiveException(
            ErrorCode.BAD_FILE_FORMAT, "cannot read '" + path + "': it is an Ogive database");
      }
    }
  }

  /** The path of a file that will be written only if it does not exist. */
  static Path toCreate(String name, Settings settings) {
    return admit("write", name, settings);
  }

  /** The path of a file that may be written over, which a database never is. */
  static Path toReplace(String name, Settings settings) {
    Path path = toCreate(name, settings);
    try {
      if (DatabaseLocation.holdsData(path)) {
        throw new OgiveException(
            ErrorCode.NOT_PERMITTED,
            "cannot write '" + name + "': it is an Ogive database or its log");
      }
    } catch (IOException failure) {
      throw FileErrors.failed("write", path, failure);
    }
    return path;
  }

  private static Path admit(String verb, String name, Settings settings) {
    String refusal = "cannot " + verb + " '" + name + "': ";
    if (!settings.get(Settings.FILE_ACCESS)) {
      throw new OgiveException(ErrorCode.NOT_PERMITTED, refusal + "file_access is false")
          .about(name);
    }
    Path path;
    try {
      path = Path.of(name);
    } catch (InvalidPathException failure) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, refusal + "it is not a valid path", failure);
    }
    // On Unix, closing any descriptor of a file would drop this process's lock on it.
    if (DatabaseLocation.isInUse(path)) {
      throw new OgiveException(ErrorCode.IN_USE, refusal + "it belongs to an open database");
    }
    return path;
  }
}
