package io.ogive.storage.spill;

import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.SpillLimit;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.LocalDisk;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Where one database's queries spill. Other processes may be spilling there too. */
public final class SpillDirectory {
  /** By default a query may fill a quarter of the space that would be free without it. */
  private static final int QUERY_SHARE = 4;

  /** And the queries of one database together half, however many they are. */
  private static final int DATABASE_SHARE = 2;

  private final Disk disk;
  private final Path directory;
  private final String prefix;
  private final BufferPool pool;
  private final AtomicBoolean swept = new AtomicBoolean();
  private final AtomicLong spilledBytes = new AtomicLong();

  /** Files are named {@code prefix} and 16 hexadecimal digits. */
  public SpillDirectory(Disk disk, Path directory, String prefix, BufferPool pool) {
    this.disk = disk;
    this.directory = directory;
    this.prefix = prefix;
    this.pool = pool;
  }

  /** The system's directory for temporary files. */
  public static SpillDirectory temporary(BufferPool pool) {
    return new SpillDirectory(
        new LocalDisk(), Path.of(System.getProperty("java.io.tmpdir")), "ogive-spill-", pool);
  }

  public SpillSpace newSpace(SpillLimit limit) {
    return new SpillSpace(this, limit);
  }

  /** What {@link SpillLimit#AUTO} allows a query that starts now, in whole megabytes. */
  public SpillLimit automaticLimit() {
    long bytes = automaticLimit(0);
    return bytes == Long.MAX_VALUE ? SpillLimit.NONE : new SpillLimit(bytes >> 20 << 20);
  }

  /** The size that a file of {@code own} bytes may reach, given what is free on the disk now. */
  long automaticLimit(long own) {
    OptionalLong free = disk.freeBytes(directory);
    if (free.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long all = spilledBytes.get();
    long alone = free.getAsLong() / QUERY_SHARE + own / QUERY_SHARE;
    long together = free.getAsLong() / DATABASE_SHARE + all / DATABASE_SHARE;
    return Math.max(0, Math.min(alone, together - (all - own)));
  }

  /** Notes that a query's file has grown, or with a negative count that it has gone. */
  void addSpilled(long bytes) {
    spilledBytes.addAndGet(bytes);
  }

  Path path() {
    return directory;
  }

  /**
   * Deletes the files of processes that died, which are those that nobody has locked. An empty one
   * is left alone: its maker may be between creating and locking it.
   */
  public void removeLeftovers() {
    if (swept.getAndSet(true)) {
      return;
    }
    Pattern name = Pattern.compile(Pattern.quote(prefix) + "[0-9a-f]{16}");
    for (Path path : disk.list(directory, prefix)) {
      if (name.matcher(String.valueOf(path.getFileName())).matches() && disk.hasContents(path)) {
        removeIfAbandoned(path);
      }
    }
  }

  private void removeIfAbandoned(Path path) {
    try {
      disk.open(path, Disk.Access.READ).close();
      disk.delete(path);
    } catch (OgiveException e) {
      // It is in use, or another user's. Either way it is not ours to remove.
    }
  }

  Path newPath() {
    return directory.resolve(
        prefix + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
  }

  PageStore create(Path path) {
    removeLeftovers();
    return new PageStore(disk.open(path, Disk.Access.PRIVATE), pool);
  }

  void delete(Path path) {
    disk.delete(path);
  }
}
