package io.ogive.exec.join.hash;

import com.google.common.primitives.Longs;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.storage.spill.SpillFile;
import org.jspecify.annotations.Nullable;

/**
 * Which keys of a build side stay in memory, and in which partition the others are spilled. This is
 * all that the join knows of the policy. The first {@code spilled} partitions are on disk, but for
 * their hot keys. A policy only ever shrinks, so a key's rows are all in memory or all in one file.
 *
 * @param depth how often the rows have been partitioned before; each depth has a hash of its own
 * @param hot the keys that stay whatever their partition, if any
 */
record BuildResidency(int depth, int partitions, int spilled, @Nullable HotSet hot) {
  /** The destination of a row that stays in memory. */
  static final int RESIDENT = -1;

  /** With more, the rows that one batch gives a partition are too few to write efficiently. */
  private static final int MOST_PARTITIONS = 64;

  /** The write buffers take at most one part in so many of the join's memory. */
  private static final int BUFFER_SHARE = 4;

  /** Each eviction copies the rows that stay, so it gives up one part in so many of them. */
  private static final int EVICTION_SHARE = 4;

  static BuildResidency everything(int depth) {
    return new BuildResidency(depth, 1, 0, null);
  }

  BuildResidency favouring(HotSet keys) {
    return new BuildResidency(depth, partitions, spilled, keys);
  }

  /** A policy that keeps fewer rows, and sends those that are already spilled where they went. */
  BuildResidency shrink(JoinSpec spec, long allowance) {
    if (hot != null && spilled == partitions) {
      return new BuildResidency(depth, partitions, spilled, hot.hotterHalf());
    }
    int count = partitions;
    if (spilled == 0 && !spec.keys().isEmpty()) {
      count =
          (int)
              Longs.constrainToRange(
                  allowance / BUFFER_SHARE / SpillFile.WRITER_BYTES, 2, MOST_PARTITIONS);
    }
    return new BuildResidency(
        depth, count, spilled + Math.max(1, (count - spilled) / EVICTION_SHARE), hot);
  }

  /** Writes the partition of each row, or {@link #RESIDENT}. The other arrays are work space. */
  void assign(Batch key, int[] destinations, long[] hashes, long[] scratch) {
    if (!key.columns().isEmpty()) {
      Hashing.hash(key.columns(), key.size(), hashes, scratch);
    }
    for (int row = 0; row < key.size(); row++) {
      int partition = Partitioning.choose(Hashing.ofLong(hashes[row] + depth), partitions);
      // RESIDENT is all ones, so the sign of a difference selects it without a branch.
      destinations[row] = partition | ((spilled - 1 - partition) >> 31);
    }
    if (hot != null) {
      hot.retain(key, hashes, destinations);
    }
  }
}
