package io.ogive.storage.file;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * The descriptors of one locked file. A {@link RandomAccessFile} survives interrupts, which a
 * {@code FileChannel} does not, but has one position, so each thread borrows one for each call.
 */
final class Handles {
  /** Enough for every worker to read while a commit syncs, without hoarding descriptors. */
  private static final int MAX_HANDLES = 8;

  private final Path path;
  private final Disk.Access access;
  private final List<RandomAccessFile> all = new ArrayList<>();
  private final BlockingQueue<RandomAccessFile> idle = new ArrayBlockingQueue<>(MAX_HANDLES);
  private int users = 1;

  private Handles(Path path, Disk.Access access) {
    this.path = path;
    this.access = access;
  }

  /** Opens every descriptor now, since later the path may name another file. */
  static Handles lock(Path path, Disk.Access access) throws IOException {
    Handles handles = new Handles(path, access);
    try {
      handles.open();
      return handles;
    } catch (IOException | RuntimeException e) {
      handles.close();
      throw e;
    }
  }

  private void open() throws IOException {
    boolean shared = access == Disk.Access.READ;
    int count = Math.min(MAX_HANDLES, Runtime.getRuntime().availableProcessors() + 1);
    for (int i = 0; i < count; i++) {
      all.add(new RandomAccessFile(path.toFile(), shared ? "r" : "rw"));
    }
    idle.addAll(all);
    try {
      // The locked byte lies past any data, because on Windows a lock also bars our other handles.
      if (all.get(0).getChannel().tryLock(Long.MAX_VALUE - 1, 1, shared) == null) {
        throw FileErrors.inUse(path, "another process");
      }
    } catch (OverlappingFileLockException e) {
      throw FileErrors.inUse(path, "another copy of Ogive in this process");
    }
  }

  /** Returns whether the lock admits one more user. */
  boolean addUser(Disk.Access wanted) {
    if (access != Disk.Access.READ || wanted != Disk.Access.READ) {
      return false;
    }
    users++;
    return true;
  }

  /** Returns whether that was the last user. */
  boolean removeUser() {
    return --users == 0;
  }

  RandomAccessFile borrow() {
    return Uninterruptibles.takeUninterruptibly(idle);
  }

  void giveBack(RandomAccessFile handle) {
    idle.add(handle);
  }

  /** Closes the descriptors, which releases the lock. */
  void close() {
    IOException failure = null;
    for (RandomAccessFile handle : all) {
      try {
        handle.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw FileErrors.failed("close", path, failure);
    }
  }
}
