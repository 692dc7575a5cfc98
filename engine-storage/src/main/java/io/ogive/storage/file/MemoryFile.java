package io.ogive.storage.file;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file held as blocks on the heap, so that growing it copies nothing. */
final class MemoryFile implements DiskFile {
  /** The size of a page, so that reading one is a single copy. */
  private static final int BLOCK_BYTES = 32 << 10;

  private final Path path;

  /** Bytes past {@link #size} are zero. */
  private final List<byte[]> blocks = new ArrayList<>();

  private long size;

  MemoryFile(Path path) {
    this.path = path;
  }

  @Override
  public boolean isOnHeap() {
    return true;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] target, int length) {
    if (position + length > size) {
      throw FileErrors.truncated(path, position + length);
    }
    for (int done = 0; done < length; ) {
      int offset = (int) ((position + done) % BLOCK_BYTES);
      int count = Math.min(length - done, BLOCK_BYTES - offset);
      System.arraycopy(block(position + done), offset, target, done, count);
      done += count;
    }
  }

  @Override
  public synchronized void write(long position, byte[] source, int length) {
    grow(position + length);
    for (int done = 0; done < length; ) {
      int offset = (int) ((position + done) % BLOCK_BYTES);
      int count = Math.min(length - done, BLOCK_BYTES - offset);
      System.arraycopy(source, done, block(position + done), offset, count);
      done += count;
    }
    size = Math.max(size, position + length);
  }

  @Override
  public synchronized void truncate(long newSize) {
    int kept = (int) ((newSize + BLOCK_BYTES - 1) / BLOCK_BYTES);
    blocks.subList(kept, blocks.size()).clear();
    if (newSize % BLOCK_BYTES != 0) {
      Arrays.fill(block(newSize), (int) (newSize % BLOCK_BYTES), BLOCK_BYTES, (byte) 0);
    }
    size = newSize;
  }

  @Override
  public void sync() {}

  @Override
  public void close() {}

  private byte[] block(long position) {
    return blocks.get((int) (position / BLOCK_BYTES));
  }

  private void grow(long end) {
    try {
      while ((long) blocks.size() * BLOCK_BYTES < end) {
        blocks.add(new byte[BLOCK_BYTES]);
      }
    } catch (OutOfMemoryError e) {
      throw new OgiveException(
          ErrorCode.OUT_OF_MEMORY,
          "the in-memory database does not fit the Java heap; use a database file or raise -Xmx",
          e);
    }
  }
}
