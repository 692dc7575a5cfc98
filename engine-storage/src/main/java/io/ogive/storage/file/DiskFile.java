package io.ogive.storage.file;

import java.nio.file.Path;

/** An open file. It is safe for many threads, and interrupting one of them does not harm it. */
public interface DiskFile extends AutoCloseable {
  Path path();

  /** Whether the path still names this file, which has not been moved, deleted or replaced. */
  default boolean isInPlace() {
    return true;
  }

  long size();

  /** Whether its bytes take room in the Java heap. */
  default boolean isOnHeap() {
    return false;
  }

  /** Fills {@code target[0 .. length)}, and fails if the file ends first. */
  void read(long position, byte[] target, int length);

  /** Writes {@code source[0 .. length)}, growing the file if need be. */
  void write(long position, byte[] source, int length);

  /** Shortens the file to {@code size} bytes. */
  void truncate(long size);

  /** Returns when everything written so far would survive a loss of power. */
  void sync();

  @Override
  void close();
}
