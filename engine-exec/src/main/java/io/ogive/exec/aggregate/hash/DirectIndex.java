package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Remembers the group of every key in an array, where each key column is dictionary text or a small
 * range of integers. A row then costs a multiplication per column and one load, and only the first
 * row of each key is hashed. It is only a cache, so it starts afresh when a dictionary changes or a
 * value leaves its range.
 */
final class DirectIndex implements AutoCloseable {
  /** 8 MiB of cells; a larger array misses the processor's caches as a hash table does. */
  private static final int MOST_CELLS = 1 << 21;

  /** No larger than a vector of a batch, so not reserved. */
  private static final int UNRESERVED_CELLS = 2 * Batch.MAX_ROWS;

  /**
   * Each row pays for clearing this many cells, which bounds the loss where the cache is useless.
   */
  private static final int CELLS_PER_ROW = 8;

  /** The cache takes at most one part in this many of a worker's memory from the groups. */
  private static final int MEMORY_PARTS = 8;

  /** The longest wait, in batches, before keys that did not fit are tried again. */
  private static final int LONGEST_PAUSE = 32;

  private static final int UNKNOWN = GroupIndex.ABSENT;

  /** Finds the groups of keys that the cache does not know. */
  interface Fallback {
    void lookUp(Batch keys, int[] groups);
  }

  private final OperatorContext context;
  private final Reservation memory;
  private final List<Gatherer> gatherers;
  private List<KeyAxis> axes = List.of();
  private int[] cache = {};
  private int[] cells = {};
  private int[] unknownRows = {};
  private int[] found = {};
  private long credit;
  private int pause;
  private int batchesToSkip;

  DirectIndex(int keyColumns, OperatorContext context) {
    this.context = context;
    this.memory = context.memory().newReservation();
    this.gatherers = Gatherer.forColumns(keyColumns);
  }

  void lookUp(Batch keys, int[] groups, Fallback fallback) {
    if (!locate(keys)) {
      fallback.lookUp(keys, groups);
    } else if (!read(cache, cells, keys.size(), groups)) {
      learn(keys, groups, fallback);
    }
  }

  /** Whether the last keys fitted. */
  boolean isInUse() {
    return !axes.isEmpty();
  }

  private static boolean read(int[] cache, int[] cells, int rows, int[] groups) {
    int signs = 0;
    for (int i = 0; i < rows; i++) {
      groups[i] = cache[cells[i]];
      signs |= groups[i];
    }
    return signs >= 0;
  }

  private void learn(Batch keys, int[] groups, Fallback fallback) {
    int count = 0;
    for (int i = 0; i < keys.size(); i++) {
      if (groups[i] == UNKNOWN && cache[cells[i]] == UNKNOWN) {
        // Any other value keeps later rows of the key from being looked up too.
        cache[cells[i]] = 0;
        unknownRows[count++] = i;
      }
    }
    fallback.lookUp(Gatherer.gather(gatherers, keys, unknownRows, count), found);
    for (int i = 0; i < count; i++) {
      cache[cells[unknownRows[i]]] = found[i];
    }
    read(cache, cells, keys.size(), groups);
  }

  /** Computes each row's cell, if the keys fit a cache. */
  private boolean locate(Batch keys) {
    credit = Math.min(MOST_CELLS, credit + (long) CELLS_PER_ROW * keys.size());
    if (batchesToSkip > 0) {
      batchesToSkip--;
      return false;
    }
    if ((axesApply(keys) && computeCells(keys)) || (layOut(keys) && computeCells(keys))) {
      pause = 0;
      return true;
    }
    close();
    batchesToSkip = pause;
    pause = Math.min(LONGEST_PAUSE, 2 * pause + 1);
    return false;
  }

  private boolean axesApply(Batch keys) {
    for (int column = 0; column < axes.size(); column++) {
      if (!axes.get(column).stillApplies(keys.column(column))) {
        return false;
      }
    }
    return !axes.isEmpty();
  }

  private boolean computeCells(Batch keys) {
    int rows = keys.size();
    if (cells.length < rows) {
      cells = new int[rows];
      unknownRows = new int[rows];
      found = new int[rows];
    }
    Arrays.fill(cells, 0, rows, 0);
    for (int column = 0; column < axes.size(); column++) {
      if (!axes.get(column).appendDigits(keys.column(column), rows, cells)) {
        return false;
      }
    }
    return true;
  }

  private boolean layOut(Batch keys) {
    List<KeyAxis> chosen = new ArrayList<>();
    long size = 1;
    for (int column = 0; column < keys.columns().size(); column++) {
      KeyAxis earlier = axes.isEmpty() ? null : axes.get(column);
      KeyAxis axis = KeyAxis.covering(keys.column(column), keys.size(), earlier, (int) credit);
      if (axis == null || size * axis.positions() > credit) {
        return false;
      }
      size *= axis.positions();
      chosen.add(axis);
    }
    if (size > cache.length) {
      if (size > UNRESERVED_CELLS && !reserve(size * Integer.BYTES)) {
        return false;
      }
      cache = new int[(int) size];
    }
    Arrays.fill(cache, 0, (int) size, UNKNOWN);
    credit -= size;
    axes = chosen;
    return true;
  }

  private boolean reserve(long bytes) {
    return bytes <= context.memory().allowance() / context.threads() / MEMORY_PARTS
        && memory.tryResize(bytes);
  }

  /** Forgets everything. The index can be used again. */
  @Override
  public void close() {
    axes = List.of();
    cache = new int[0];
    memory.close();
  }
}
