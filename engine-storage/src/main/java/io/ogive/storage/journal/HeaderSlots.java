package io.ogive.storage.journal;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.DiskFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The two copies of the header, in the places of pages 0 and 1.
 *
 * <p>Syncing a new header in one slot switches the database to it. It is then copied to the other,
 * for if that kept the old header, damage to the first would quietly bring back a state whose pages
 * have since been reused.
 */
final class HeaderSlots {
  static final int PAGES = 2;

  /** The {@link LogMark} has the end of the first slot, unless the header needs that itself. */
  private static final int MARK_POSITION = Page.BYTES - LogMark.MAX_BYTES;

  private final DiskFile file;

  /** The slots that may not hold the header yet, in the order in which it is safe to write them. */
  private final Deque<Integer> stale = new ArrayDeque<>();

  private FileHeader header;
  private byte[] encoded;

  /** The mark that the file is known to hold for this header. */
  private Optional<LogMark> mark = Optional.empty();

  private HeaderSlots(DiskFile file, FileHeader header) {
    this.file = file;
    this.header = header;
    this.encoded = header.encode();
  }

  /** Whether the file is empty, or is what a loss of power leaves of its very first write. */
  static boolean isBlank(DiskFile file) {
    int firstWrite = new FileHeader(0, 0, Blob.EMPTY).encode().length;
    return file.size() == 0
        || (file.size() == firstWrite && Arrays.equals(readSlot(file, 0), new byte[firstWrite]));
  }

  /** Writes the headers of a new database. */
  static void create(DiskFile file, Blob catalog) {
    FileHeader first = new FileHeader(ThreadLocalRandom.current().nextLong(), 0, catalog);
    HeaderSlots slots = new HeaderSlots(file, first);
    slots.beginSwitch(first);
    slots.finishSwitch();
  }

  /** Finds the newest whole header, writing nothing. */
  static HeaderSlots read(DiskFile file) {
    List<byte[]> contents = List.of(readSlot(file, 0), readSlot(file, 1));
    OptionalInt version =
        contents.stream().flatMapToInt(slot -> FileHeader.version(slot).stream()).max();
    if (version.isEmpty()) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT, "'" + file.path() + "' is not an Ogive database");
    }
    if (version.getAsInt() > FileHeader.FORMAT_VERSION) {
      throw new OgiveException(
          ErrorCode.CANNOT_CONNECT,
          "'%s' has format version %s, and this Ogive reads only up to version %s"
              .formatted(file.path(), version.getAsInt(), FileHeader.FORMAT_VERSION));
    }
    List<Optional<FileHeader>> headers = contents.stream().map(FileHeader::decode).toList();
    FileHeader newest =
        headers.stream()
            .flatMap(Optional::stream)
            .max(Comparator.comparingLong(FileHeader::checkpoint))
            .orElseThrow(() -> FileErrors.damaged(file.path(), "neither of its headers is whole"));
    HeaderSlots slots = new HeaderSlots(file, newest);
    for (int slot = 0; slot < PAGES; slot++) {
      if (!headers.get(slot).equals(Optional.of(newest))) {
        slots.stale.add(slot);
      }
    }
    if (contents.get(0).length == Page.BYTES) {
      slots.mark =
          LogMark.decode(Arrays.copyOfRange(contents.get(0), MARK_POSITION, Page.BYTES))
              .filter(found -> found.checkpoint() == newest.checkpoint());
    }
    return slots;
  }

  FileHeader header() {
    return header;
  }

  boolean isSwitching() {
    return !stale.isEmpty();
  }

  /** Decides on the next header, writing nothing. The previous switch must be finished. */
  void beginSwitch(FileHeader next) {
    checkState(!isSwitching());
    encoded = next.encode();
    header = next;
    mark = Optional.empty();
    stale.addAll(List.of(0, 1));
  }

  /** Writes the stale slots. After a failure it can be called again. */
  void finishSwitch() {
    while (!stale.isEmpty()) {
      file.write((long) stale.element() * Page.BYTES, encoded, encoded.length);
      file.sync();
      stale.remove();
    }
  }

  Optional<LogMark> mark() {
    return mark;
  }

  /** Notes how far the log has been synced. */
  void writeMark(Path log, long end) {
    LogMark next = new LogMark(header.checkpoint(), end, log.toString());
    mark = tryWriteMark(next.encode()) ? Optional.of(next) : Optional.empty();
  }

  /** Leaves no path in a closed database, which may be handed to others. */
  void eraseMark() {
    mark = Optional.empty();
    byte[] blank = new byte[LogMark.MAX_BYTES];
    if (!holds(MARK_POSITION, blank)) {
      tryWriteMark(blank);
    }
  }

  private boolean tryWriteMark(byte[] bytes) {
    if (encoded.length > MARK_POSITION) {
      return false;
    }
    try {
      file.write(MARK_POSITION, bytes, bytes.length);
      return true;
    } catch (OgiveException e) {
      // The commit is durable without it, and must not seem to fail.
      return false;
    }
  }

  /** Whether somebody has put other contents in the file, perhaps an earlier copy of it. */
  boolean isOverwritten() {
    return !isSwitching()
        && (!(holds(0, encoded) || holds(Page.BYTES, encoded))
            || mark.filter(known -> !holds(MARK_POSITION, known.encode())).isPresent());
  }

  private boolean holds(long position, byte[] expected) {
    if (file.size() < position + expected.length) {
      return false;
    }
    byte[] found = new byte[expected.length];
    file.read(position, found, found.length);
    return Arrays.equals(found, expected);
  }

  void verify() {
    for (int slot = 0; slot < PAGES; slot++) {
      if (!stale.contains(slot)
          && !FileHeader.decode(readSlot(file, slot)).equals(Optional.of(header))) {
        throw FileErrors.damaged(file.path(), "page " + slot + " does not hold a whole header");
      }
    }
  }

  private static byte[] readSlot(DiskFile file, int slot) {
    long position = (long) slot * Page.BYTES;
    byte[] bytes = new byte[(int) Math.max(0, Math.min(Page.BYTES, file.size() - position))];
    if (bytes.length > 0) {
      file.read(position, bytes, bytes.length);
    }
    return bytes;
  }
}
