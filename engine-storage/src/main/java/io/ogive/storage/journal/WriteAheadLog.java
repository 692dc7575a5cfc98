package io.ogive.storage.journal;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The write-ahead log: the commits since the last checkpoint, a record each. The file is made by
 * the first of them.
 */
final class WriteAheadLog implements AutoCloseable {
  /** How much is read at a time in the search for a record beyond a bad one. */
  private static final int SEARCH_BYTES = 1 << 20;

  private final Disk disk;
  private final LogFiles files;
  private final Path path;
  private final Consumer<String> notices;
  private @Nullable DiskFile file;
  private boolean nameIsDurable;

  /** The end of the last record that counts. */
  private long end;

  /** Whether the disk may hold anything past {@link #end}, or lack anything before it. */
  private boolean unsettled;

  /** Whether the records that count are in a file that has been taken away. */
  private boolean lost;

  WriteAheadLog(Disk disk, LogFiles files, Path path, Consumer<String> notices) {
    this.files = files;
    this.notices = notices;
    this.disk = disk;
    this.path = path;
  }

  /** Hands over the changes of every whole record that follows {@code header}, writing nothing. */
  void replay(FileHeader header, Disk.Access access, Consumer<byte[]> apply) {
    if (!disk.exists(path)) {
      return;
    }
    DiskFile log = files.open(path, access);
    file = log;
    unsettled = true;
    long size = log.size();
    for (byte[] changes; (changes = readRecord(log, end, size, header)) != null; ) {
      apply.accept(changes);
      end += RecordHeader.BYTES + changes.length;
    }
    if (hasLaterRecord(log, size, header)) {
      throw FileErrors.damaged(
          path, "the record at byte " + end + " fails its checksum, and later commits follow it");
    }
  }

  /**
   * Tells the user of whatever {@link #replay} left out. A writer saves it too, being about to cut
   * it off.
   *
   * @return whether commits that had returned are missing
   */
  boolean reportLosses(Optional<LogMark> mark, Disk.Access access) {
    long committed = mark.map(LogMark::end).orElse(0L);
    long size = file == null ? 0 : file.size();
    String problem;
    if (committed > end && file == null) {
      problem =
          "the log '%s' is missing, and with it the commits since the last checkpoint: put it back before writing to the database"
              .formatted(path);
    } else if (committed > end) {
      problem =
          "the log '%s' is cut short or damaged: commits reached byte %s, and those after byte %s are lost"
              .formatted(path, committed, end);
    } else if (size > end) {
      problem =
          "the last %s bytes of the log '%s' were not applied: they are a commit that a crash interrupted, or are damaged or older than the last checkpoint"
              .formatted(size - end, path);
    } else {
      return false;
    }
    if (file != null && size > end && access == Disk.Access.WRITE) {
      files.save(file, problem);
    } else {
      notices.accept(problem);
    }
    return committed > end;
  }

  /**
   * Whether the file has been moved, deleted, replaced or cut. It is then left alone, and a
   * checkpoint must come before the next record.
   */
  boolean letGoIfLost() {
    DiskFile log = file;
    if (log != null && !(log.isInPlace() && (unsettled ? log.size() >= end : log.size() == end))) {
      lost = true;
      file = null;
      unsettled = false;
      nameIsDurable = false;
      log.close();
    }
    return lost;
  }

  /** Reads every record that counts again. */
  void verify(FileHeader header) {
    for (long position = 0; file != null && position < end; ) {
      byte[] changes = readRecord(file, position, file.size(), header);
      if (changes == null) {
        throw FileErrors.damaged(path, "the record at byte " + position + " is not whole");
      }
      position += RecordHeader.BYTES + changes.length;
    }
  }

  /** Adds a record, with one write and one sync. A failure leaves the log unsettled. */
  void append(FileHeader header, byte[] changes) {
    if (file == null) {
      files.clear(path, "'" + path + "' was not this database's log, and is in the way of it");
      file = files.open(path, Disk.Access.WRITE);
    }
    DiskFile log = file;
    settle();
    int checksum = Checksums.of(changes, 0, changes.length);
    byte[] record =
        new RecordHeader(header.databaseId(), header.checkpoint(), changes.length, checksum)
            .encode(changes, end);
    unsettled = true;
    log.write(end, record, record.length);
    log.sync();
    end += record.length;
    unsettled = false;
  }

  /** Gives up every record. They stay on disk until the log is next settled. */
  void forget() {
    if (lost) {
      notices.accept(
          "the log '%s' was moved, deleted or changed while the database was open; a checkpoint has saved its commits"
              .formatted(path));
    }
    unsettled |= end > 0 && !lost;
    lost = false;
    end = 0;
  }

  /** Makes the disk hold exactly the records that count. */
  void settle() {
    if (file == null) {
      return;
    }
    if (unsettled) {
      file.truncate(end);
      file.sync();
      unsettled = false;
    }
    if (!nameIsDurable) {
      disk.syncDirectory(Journal.directoryOf(path));
      nameIsDurable = true;
    }
  }

  boolean isSettled() {
    return !unsettled;
  }

  long size() {
    return end;
  }

  Path path() {
    return path;
  }

  /** Settles a log that has moved with its database, whose next opening would suspect a crash. */
  void settleIfMoved() {
    if (file != null && !file.isInPlace()) {
      settle();
    }
  }

  /**
   * Saves and removes the log if another file has taken its database's name. It would keep that
   * file from opening or, if that is an earlier copy, name pages that it lacks.
   */
  boolean removeIfInTheWay(Path database, String why) {
    if (file == null || !file.isInPlace() || !disk.exists(database)) {
      return false;
    }
    files.save(file, why);
    delete();
    return true;
  }

  /** Closes and removes the log, but no other file that has its name. */
  void delete() {
    boolean ours = file != null && file.isInPlace();
    close();
    if (ours) {
      disk.delete(path);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private byte @Nullable [] readRecord(DiskFile log, long position, long size, FileHeader header) {
    long start = position + RecordHeader.BYTES;
    if (start > size) {
      return null;
    }
    byte[] bytes = new byte[RecordHeader.BYTES];
    log.read(position, bytes, bytes.length);
    RecordHeader record = RecordHeader.decode(bytes, 0, position).orElse(null);
    if (record == null || !follows(record, header) || record.length() > size - start) {
      return null;
    }
    byte[] changes = new byte[record.length()];
    log.read(start, changes, changes.length);
    return Checksums.of(changes, 0, changes.length) == record.checksum() ? changes : null;
  }

  /** Whether a record follows the header's checkpoint, and not an earlier one that it includes. */
  private boolean follows(RecordHeader record, FileHeader header) {
    if (record.databaseId() != header.databaseId() || record.checkpoint() > header.checkpoint()) {
      throw new OgiveException(
          ErrorCode.DATA_CORRUPTED,
          "'%s' is the log of another database, or of a later copy of this one; move it away to open the database without it"
              .formatted(path));
    }
    return record.checkpoint() == header.checkpoint();
  }

  /** A later record proves that the one at {@link #end} was synced, so is damaged and not torn. */
  private boolean hasLaterRecord(DiskFile log, long size, FileHeader header) {
    for (long start = end + 1; start + RecordHeader.BYTES <= size; start += SEARCH_BYTES) {
      byte[] bytes = new byte[(int) Math.min(size - start, SEARCH_BYTES + RecordHeader.BYTES - 1)];
      log.read(start, bytes, bytes.length);
      ByteBuffer fields = ByteBuffer.wrap(bytes);
      for (int offset = 0; offset + RecordHeader.BYTES <= bytes.length; offset++) {
        if (fields.getLong(offset) == header.databaseId()
            && RecordHeader.decode(bytes, offset, start + offset)
                .filter(record -> follows(record, header))
                .isPresent()) {
          return true;
        }
      }
    }
    return false;
  }
}
