package io.ogive.storage.file;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.file.FileErrors;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The descriptors of one locked file. A {@link RandomAccessFile} survives interrupts, which a
 * {@code FileChannel} does not, but has one position, so each thread borrows one for each call.
 */
final class FileHandles {
  /** Enough for every worker to read while a commit syncs, without hoarding descriptors. */
  private static final int MAX_HANDLES = 8;

  private final Path path;
  private final String identity;
  private final Disk.Access access;
  private final List<RandomAccessFile> all = new ArrayList<>();
  private final BlockingQueue<RandomAccessFile> idle = new ArrayBlockingQueue<>(MAX_HANDLES);
  private int users = 1;

  /** For syncing. See {@link LocalDisk#sync}. */
  private @Nullable AsynchronousFileChannel channel;

  private FileHandles(Path path, String identity, Disk.Access access) {
    this.path = path;
    this.identity = identity;
    this.access = access;
  }

  /** Opens every descriptor now, since later the path may name another file. */
  static FileHandles open(Path path, String identity, Disk.Access access) throws IOException {
    FileHandles handles = new FileHandles(path, identity, access);
    try {
      handles.openAll();
      return handles;
    } catch (IOException | RuntimeException e) {
      handles.close();
      throw e;
    }
  }

  private void openAll() throws IOException {
    boolean shared = access == Disk.Access.READ;
    int count = Math.min(MAX_HANDLES, Runtime.getRuntime().availableProcessors() + 1);
    for (int i = 0; i < count; i++) {
      all.add(new RandomAccessFile(path.toFile(), shared ? "r" : "rw"));
    }
    idle.addAll(all);
    if (!shared) {
      channel = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
    }
  }

  void lock() throws IOException {
    // The locked byte lies past any data, because on Windows a lock also bars our other handles.
    FileChannel first = all.get(0).getChannel();
    if (first.tryLock(Long.MAX_VALUE - 1, 1, access == Disk.Access.READ) == null) {
      throw FileErrors.inUse(path, "another process");
    }
  }

  String identity() {
    return identity;
  }

  void sync() throws IOException {
    if (channel != null) {
      channel.force(true);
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
    List<Closeable> descriptors = new ArrayList<>(all);
    if (channel != null) {
      descriptors.add(channel);
    }
    for (Closeable handle : descriptors) {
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
