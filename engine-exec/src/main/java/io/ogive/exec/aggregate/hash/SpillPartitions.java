package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Selections;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;

/**
 * State rows on disk, divided by a hash of their key. Any number of workers may write. Nothing is
 * reserved or created until the first does.
 */
final class SpillPartitions implements AutoCloseable {
  /** With more, a batch would give each partition too few rows to be worth a call. */
  private static final int MOST_PARTITIONS = 64;

  /** The buffers of all writers take at most one part in this many of the operator's allowance. */
  private static final int MEMORY_PARTS = 4;

  /** Keys that are still together after this many rounds have the same hash. */
  private static final int DEEPEST_LEVEL = 64;

  private final StateLayout layout;
  private final int level;
  private final int concurrentSets;
  private final OperatorContext context;
  private final Reservation buffers;
  private final List<SpillFile> files = new ArrayList<>();

  /**
   * Starts with no partitions.
   *
   * @param level how many times these rows have been partitioned before
   * @param concurrentSets how many sets of partitions the operator may be writing at once
   */
  SpillPartitions(StateLayout layout, int level, int concurrentSets, OperatorContext context) {
    this.layout = layout;
    this.level = level;
    this.concurrentSets = concurrentSets;
    this.context = context;
    this.buffers = context.memory().newReservation();
  }

  boolean divisible() {
    return level < DEEPEST_LEVEL;
  }

  synchronized boolean isEmpty() {
    return files.isEmpty();
  }

  void write(Batch stateRows) {
    context.checkCancelled();
    if (stateRows.size() > 0) {
      write(stateRows, open());
    }
  }

  private void write(Batch rows, List<SpillFile> targets) {
    int count = rows.size();
    long[] hashes = new long[count];
    Hashing.hash(layout.keys(rows).columns(), count, hashes, new long[count]);
    for (int i = 0; i < count; i++) {
      // Mixing in the level spreads the keys of one partition over all those of the next round.
      hashes[i] = Hashing.ofLong(hashes[i] + level);
    }
    Partitioning partitioning =
        Partitioning.byHash(hashes, Selections.identity(count), count, targets.size());
    for (int partition = 0; partition < targets.size(); partition++) {
      int[] selection = partitioning.rowsOf(partition);
      targets.get(partition).write(rows, selection, selection.length);
    }
    context.metrics().addRowsSpilled(count);
  }

  private synchronized List<SpillFile> open() {
    if (files.isEmpty()) {
      long affordable =
          context.memory().allowance() / MEMORY_PARTS / concurrentSets / SpillFile.WRITER_BYTES;
      int count = (int) Math.max(2, Math.min(MOST_PARTITIONS, affordable));
      buffers.require((long) count * SpillFile.WRITER_BYTES);
      for (int i = 0; i < count; i++) {
        files.add(context.newSpillFile(layout.types()));
      }
    }
    return files;
  }

  /** Ends the writing, and hands the partitions over to the caller. */
  synchronized List<SpillFile> finish() {
    files.forEach(SpillFile::finishWriting);
    List<SpillFile> finished = List.copyOf(files);
    files.clear();
    buffers.close();
    return finished;
  }

  @Override
  public synchronized void close() {
    files.forEach(SpillFile::close);
    files.clear();
    buffers.close();
  }
}
