package io.ogive.core.statistics;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the distinct values of one of many groups. It holds their hashes while these are few, and
 * then an UltraLogLog. Its count depends only on the set of values, and not on how they were
 * divided or ordered.
 */
public final class DistinctSketch {
  /** 4 KiB of registers, for a standard error of 1.2%. */
  private static final int PRECISION = 12;

  private static final int REGISTERS = 1 << PRECISION;

  /** They take less room than the registers, so the length of a written sketch tells its form. */
  private static final int MOST_HASHES = 256;

  private static final int OBJECT_BYTES = 48;

  /** In ascending order. */
  private long[] hashes = new long[2];

  private int size;
  private @Nullable UltraLogLog registers;

  public void add(long hash) {
    if (registers != null) {
      registers.add(hash);
      return;
    }
    int place = -Arrays.binarySearch(hashes, 0, size, hash) - 1;
    if (place < 0) {
      return;
    }
    if (size == MOST_HASHES) {
      toRegisters().add(hash);
      return;
    }
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * size);
    }
    System.arraycopy(hashes, place, hashes, place + 1, size++ - place);
    hashes[place] = hash;
  }

  private UltraLogLog toRegisters() {
    if (registers == null) {
      registers = UltraLogLog.create(PRECISION);
      for (int i = 0; i < size; i++) {
        registers.add(hashes[i]);
      }
      hashes = new long[0];
    }
    return registers;
  }

  /** Adds the values of a written sketch. */
  public void merge(byte[] bytes, int start, int end) {
    if (end - start == REGISTERS) {
      toRegisters().add(read(bytes, start));
      return;
    }
    ByteBuffer source = ByteBuffer.wrap(bytes);
    for (int at = start; at < end; at += Long.BYTES) {
      add(source.getLong(at));
    }
  }

  /** The written form, which the caller must not change. No bytes stand for no values. */
  public byte[] write() {
    if (registers != null) {
      return registers.getState();
    }
    ByteBuffer bytes = ByteBuffer.allocate(size * Long.BYTES);
    bytes.asLongBuffer().put(hashes, 0, size);
    return bytes.array();
  }

  /** The count of a written sketch. */
  public static long count(byte[] bytes, int start, int end) {
    return end - start == REGISTERS
        ? Math.round(read(bytes, start).getDistinctCountEstimate())
        : (end - start) / Long.BYTES;
  }

  private static UltraLogLog read(byte[] bytes, int start) {
    return UltraLogLog.wrap(Arrays.copyOfRange(bytes, start, start + REGISTERS));
  }

  public int retainedBytes() {
    return OBJECT_BYTES + (registers == null ? hashes.length * Long.BYTES : REGISTERS);
  }
}
