package io.ogive.storage.journal;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds a database's log among the file's names, and saves a log before any of it is given up. */
final class LogFiles {
  private static final int COPY_BYTES = 1 << 20;

  private final Disk disk;
  private final Path database;
  private final Consumer<String> notices;

  LogFiles(Disk disk, Path database, Consumer<String> notices) {
    this.disk = disk;
    this.database = database;
    this.notices = notices;
  }

  /** The log beside the file's real name. */
  Path own() {
    return DatabaseFiles.logOf(database);
  }

  /**
   * The log to recover from. It lies beside another name if the last writer came by a hard link, if
   * the file has been moved since, or if the first release created it through a symbolic link.
   *
   * @param spelling the path by which the database is being opened
   */
  Path find(Path spelling, FileHeader header, Optional<LogMark> mark) {
    Optional<Path> marked = mark.flatMap(this::pathOf);
    List<Path> logs = new ArrayList<>(List.of(own()));
    Stream.of(
            marked.stream(),
            disk.names(spelling).stream().map(DatabaseFiles::logOf),
            disk.list(Journal.directoryOf(database), "").stream().sorted())
        .flatMap(paths -> paths)
        .filter(log -> isBesideAName(log) && disk.hasContents(log))
        .forEach(
            log -> {
              if (logs.stream().noneMatch(known -> disk.isSameFile(known, log))) {
                logs.add(log);
              }
            });
    // While the marked name has a file, this is a copy of that one, and must not take its log.
    Optional<Path> orphan =
        marked
            .filter(log -> DatabaseFiles.ownerOf(log).filter(at -> !disk.exists(at)).isPresent())
            .filter(log -> follows(log, header));
    // A log that goes on past the mark may do so because this is an earlier copy, which lacks the
    // pages of the later commits or holds others in their place.
    Optional<Path> vouched = orphan.filter(log -> size(log) <= mark.orElseThrow().end());
    Path chosen =
        Stream.concat(logs.stream(), vouched.stream())
            .filter(log -> follows(log, header))
            .findFirst()
            .orElse(own());
    logs.stream()
        .filter(log -> !log.equals(chosen) && disk.hasContents(log))
        .forEach(this::reportUnused);
    if (orphan.isPresent() && !follows(chosen, header)) {
      notices.accept(
          "'%s' was not applied, since it has commits that '%s' does not know of: if the database was moved and not copied, rename that log to '%s'"
              .formatted(orphan.get(), database, own()));
    }
    return chosen;
  }

  private long size(Path log) {
    try (DiskFile file = disk.open(log, Disk.Access.READ)) {
      return file.size();
    }
  }

  void reportUnused(Path log) {
    notices.accept(
        "'%s' is a log that does not fit the present state of '%s': it was not applied, and is left as it is"
            .formatted(log, database));
  }

  private Optional<Path> pathOf(LogMark mark) {
    try {
      return Optional.of(database.resolveSibling(mark.path()));
    } catch (InvalidPathException fromAnotherSystem) {
      return Optional.empty();
    }
  }

  private boolean isBesideAName(Path log) {
    return DatabaseFiles.ownerOf(log).filter(name -> disk.isSameFile(name, database)).isPresent();
  }

  /** Whether a log starts at the header's checkpoint. */
  private boolean follows(Path log, FileHeader header) {
    if (!disk.hasContents(log)) {
      return false;
    }
    try (DiskFile file = disk.open(log, Disk.Access.READ)) {
      return file.size() >= RecordHeader.BYTES
          && RecordHeader.decode(start(file, RecordHeader.BYTES), 0, 0)
              .filter(first -> first.databaseId() == header.databaseId())
              .filter(first -> first.checkpoint() == header.checkpoint())
              .isPresent();
    }
  }

  private static byte[] start(DiskFile file, int length) {
    byte[] bytes = new byte[(int) Math.min(length, file.size())];
    file.read(0, bytes, bytes.length);
    return bytes;
  }

  /** Opens a log, which whoever may not read the database may not read either. */
  DiskFile open(Path log, Disk.Access access) {
    return access == Disk.Access.READ ? disk.open(log, access) : disk.openLike(log, database);
  }

  /** Makes way for a new log, saving any file with contents that has its name. */
  void clear(Path log, String why) {
    if (disk.hasContents(log)) {
      try (DiskFile file = disk.open(log, Disk.Access.READ)) {
        save(file, why);
      }
      disk.delete(log);
    }
  }

  /** Copies a log durably to a name of its own, and tells the user why. */
  void save(DiskFile log, String why) {
    if (FileHeader.version(start(log, FileHeader.PREFIX_BYTES)).isPresent()) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT,
          "'%s' is a database, but '%s' needs that name for its log: rename one of them"
              .formatted(log.path(), database));
    }
    int number = 1;
    while (disk.exists(savedName(number))) {
      number++;
    }
    Path saved = savedName(number);
    DiskFile copy = disk.open(saved, Disk.Access.PRIVATE);
    try (copy) {
      byte[] buffer = new byte[(int) Math.min(COPY_BYTES, log.size())];
      for (long done = 0, size = log.size(); done < size; done += buffer.length) {
        int length = (int) Math.min(buffer.length, size - done);
        log.read(done, buffer, length);
        copy.write(done, buffer, length);
      }
      copy.sync();
    } catch (OgiveException e) {
      disk.delete(saved);
      throw e;
    }
    disk.syncDirectory(Journal.directoryOf(saved));
    notices.accept(why + "; the log as it was found is saved as '" + saved + "'");
  }

  private Path savedName(int number) {
    return database.resolveSibling(own().getFileName() + "-saved-" + number);
  }
}
