package io.ogive.storage.file;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.file.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A disk in memory that fails when told to, and knows what a loss of power could leave of it. Every
 * write, sync, truncation, creation and deletion is a numbered step.
 */
public final class FaultyDisk implements Disk {
  /** The unit that reaches the disk whole or not at all. */
  private static final int SECTOR = 512;

  private final Map<Path, Contents> files = new ConcurrentHashMap<>();
  private final Map<Path, Contents> durableNames = new HashMap<>();
  private long steps;
  private long firstFailure = Long.MAX_VALUE;
  private long failures;
  private long capacity = Long.MAX_VALUE;
  private int writes;
  private int syncs;
  private long bytesWritten;
  private long bytesRead;
  private int openFiles;

  /** A write or, with no bytes, a truncation to {@code position}. */
  private static final class Unsynced {
    final int position;
    final byte[] bytes;

    Unsynced(long position, byte[] bytes) {
      this.position = Math.toIntExact(position);
      this.bytes = bytes;
    }
  }

  private static final class Contents {
    final MemoryFile cached;
    final MemoryFile durable;
    final List<Unsynced> unsynced = new ArrayList<>();

    Contents(Path path) {
      cached = new MemoryFile(path);
      durable = new MemoryFile(path);
    }
  }

  /** Makes {@code count} steps fail, after {@code skipped} more have succeeded. */
  public synchronized void fail(long skipped, long count) {
    firstFailure = steps + skipped;
    failures = count;
  }

  public void repair() {
    fail(0, 0);
  }

  /** Makes writes fail that would take all files together past this size. */
  public synchronized void setCapacity(long bytes) {
    capacity = bytes;
  }

  public synchronized long steps() {
    return steps;
  }

  public synchronized int writes() {
    return writes;
  }

  public synchronized int syncs() {
    return syncs;
  }

  public synchronized long bytesWritten() {
    return bytesWritten;
  }

  public synchronized long bytesRead() {
    return bytesRead;
  }

  public synchronized int openFiles() {
    return openFiles;
  }

  public long size() {
    return files.values().stream().mapToLong(contents -> contents.cached.size()).sum();
  }

  public Set<Path> paths() {
    return Set.copyOf(files.keySet());
  }

  public byte[] contents(Path path) {
    return bytesOf(Objects.requireNonNull(files.get(path)).cached);
  }

  /** Creates or replaces a file, durably. */
  public synchronized void put(Path path, byte[] bytes) {
    Contents contents = new Contents(path);
    contents.cached.write(0, bytes, bytes.length);
    contents.durable.write(0, bytes, bytes.length);
    files.put(path, contents);
    durableNames.put(path, contents);
  }

  /** Another disk, with what was synced here and a random part of what was not. */
  public synchronized FaultyDisk afterPowerLoss(Random random) {
    FaultyDisk after = new FaultyDisk();
    double survival = List.of(0.0, 0.5, 0.95, 1.0).get(random.nextInt(4));
    Map<Path, Contents> names = random.nextDouble() < survival ? files : durableNames;
    for (Path path : names.keySet().stream().sorted().toList()) {
      Contents contents = Objects.requireNonNull(names.get(path));
      MemoryFile left = new MemoryFile(path);
      byte[] synced = bytesOf(contents.durable);
      left.write(0, synced, synced.length);
      contents.unsynced.forEach(change -> applySome(change, left, survival, random));
      after.put(path, bytesOf(left));
    }
    return after;
  }

  private static void applySome(Unsynced change, MemoryFile file, double share, Random random) {
    if (change.bytes.length == 0 && random.nextDouble() < share) {
      apply(change, file);
    }
    for (int from = 0, to; from < change.bytes.length; from = to) {
      to = Math.min(change.bytes.length, from + SECTOR - (change.position + from) % SECTOR);
      if (random.nextDouble() < share) {
        file.write(change.position + from, Arrays.copyOfRange(change.bytes, from, to), to - from);
      } else if (change.position + from >= file.size() && random.nextBoolean()) {
        // The file's new length was recorded, and its new bytes were not.
        file.write(change.position + from, new byte[to - from], to - from);
      }
    }
  }

  private static void apply(Unsynced change, MemoryFile file) {
    if (change.bytes.length == 0) {
      file.truncate(Math.min(file.size(), change.position));
    } else {
      file.write(change.position, change.bytes, change.bytes.length);
    }
  }

  private static byte[] bytesOf(MemoryFile file) {
    byte[] bytes = new byte[(int) file.size()];
    file.read(0, bytes, bytes.length);
    return bytes;
  }

  private boolean stepFails() {
    long step = steps++;
    return step >= firstFailure && step - firstFailure < failures;
  }

  private void step(String action, Path path) {
    if (stepFails()) {
      throw FileErrors.failed(action, path, new IOException("Input/output error"));
    }
  }

  @Override
  public synchronized DiskFile open(Path path, Access access) {
    if (!exists(path)) {
      if (access == Access.READ) {
        throw FileErrors.missing(path);
      }
      step("open", path);
    }
    openFiles++;
    return new OpenFile(files.computeIfAbsent(path, Contents::new), access);
  }

  @Override
  public Path resolve(Path path) {
    return path;
  }

  @Override
  public synchronized OptionalLong freeBytes(Path directory) {
    return OptionalLong.of(capacity - size());
  }

  @Override
  public boolean exists(Path path) {
    return files.containsKey(path);
  }

  @Override
  public synchronized void delete(Path path) {
    step("delete", path);
    files.remove(path);
  }

  @Override
  public boolean hasContents(Path path) {
    if (!exists(path)) {
      return false;
    }
    try (DiskFile file = open(path, Access.READ)) {
      return file.size() > 0;
    }
  }

  @Override
  public List<Path> list(Path directory, String prefix) {
    return files.keySet().stream()
        .filter(path -> String.valueOf(path.getFileName()).startsWith(prefix))
        .toList();
  }

  @Override
  public synchronized void syncDirectory(Path directory) {
    step("sync", directory);
    syncs++;
    durableNames.clear();
    durableNames.putAll(files);
  }

  private final class OpenFile implements DiskFile {
    private final Contents contents;
    private final Access access;
    private boolean closed;

    OpenFile(Contents contents, Access access) {
      this.contents = contents;
      this.access = access;
    }

    @Override
    public Path path() {
      return contents.cached.path();
    }

    @Override
    public long size() {
      return contents.cached.size();
    }

    @Override
    public void read(long position, byte[] target, int length) {
      synchronized (FaultyDisk.this) {
        bytesRead += length;
        contents.cached.read(position, target, length);
      }
    }

    @Override
    public void write(long position, byte[] source, int length) {
      synchronized (FaultyDisk.this) {
        if (Math.max(0, position + length - size()) > capacity - FaultyDisk.this.size()) {
          long room = Math.max(0, capacity - FaultyDisk.this.size() + size() - position);
          writePart(position, source, (int) room);
          throw FileErrors.failed("write", path(), new IOException("No space left on device"));
        }
        if (stepFails()) {
          // Of every other failed write, the first sectors get through.
          writePart(position, source, steps % 2 == 0 ? length / 2 / SECTOR * SECTOR : 0);
          throw FileErrors.failed("write", path(), new IOException("Input/output error"));
        }
        writes++;
        bytesWritten += length;
        writePart(position, source, length);
      }
    }

    private void writePart(long position, byte[] source, int length) {
      if (length > 0) {
        change(new Unsynced(position, Arrays.copyOf(source, length)));
      }
    }

    @Override
    public void truncate(long size) {
      synchronized (FaultyDisk.this) {
        step("shorten", path());
        change(new Unsynced(size, new byte[0]));
      }
    }

    private void change(Unsynced change) {
      checkState(access != Access.READ && !closed, "%s is read-only or closed", path());
      apply(change, contents.cached);
      contents.unsynced.add(change);
    }

    @Override
    public void sync() {
      synchronized (FaultyDisk.this) {
        step("sync", path());
        syncs++;
        contents.unsynced.forEach(change -> apply(change, contents.durable));
        contents.unsynced.clear();
      }
    }

    @Override
    public void close() {
      synchronized (FaultyDisk.this) {
        openFiles -= closed ? 0 : 1;
        closed = true;
      }
    }
  }
}
