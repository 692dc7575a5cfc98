package io.ogive.storage.file;

import io.ogive.core.file.FileErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** One user's opening of a file on the local disk. */
final class LocalFile implements DiskFile {
  private interface Call {
    long run(RandomAccessFile handle) throws IOException;
  }

  private final Path path;
  private final FileHandles handles;

  /** Closing waits for calls under way, whose descriptor numbers could otherwise be reused. */
  private final ReadWriteLock calls = new ReentrantReadWriteLock();

  private boolean closed;

  LocalFile(Path path, FileHandles handles) {
    this.path = path;
    this.handles = handles;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public boolean isInPlace() {
    try {
      return FileLocks.identity(path).equals(handles.identity());
    } catch (IOException e) {
      // A folder that this process may no longer search says nothing about the files in it.
      return e instanceof AccessDeniedException;
    }
  }

  @Override
  public long size() {
    return call("read", RandomAccessFile::length);
  }

  @Override
  public void read(long position, byte[] target, int length) {
    call(
        "read",
        handle -> {
          handle.seek(position);
          try {
            handle.readFully(target, 0, length);
          } catch (EOFException e) {
            throw FileErrors.truncated(path, position + length);
          }
          return length;
        });
  }

  @Override
  public void write(long position, byte[] source, int length) {
    call(
        "write",
        handle -> {
          handle.seek(position);
          handle.write(source, 0, length);
          return length;
        });
  }

  @Override
  public void truncate(long size) {
    call(
        "shorten",
        handle -> {
          handle.setLength(size);
          return size;
        });
  }

  @Override
  public void sync() {
    call(
        "sync",
        handle -> {
          handles.sync();
          return 0;
        });
  }

  @Override
  public void close() {
    calls.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        FileLocks.release(handles);
      }
    } finally {
      calls.writeLock().unlock();
    }
  }

  private long call(String action, Call call) {
    calls.readLock().lock();
    try {
      if (closed) {
        throw FileErrors.closed(path);
      }
      RandomAccessFile handle = handles.borrow();
      try {
        return call.run(handle);
      } finally {
        handles.giveBack(handle);
      }
    } catch (IOException e) {
      throw FileErrors.failed(action, path, e);
    } finally {
      calls.readLock().unlock();
    }
  }
}
