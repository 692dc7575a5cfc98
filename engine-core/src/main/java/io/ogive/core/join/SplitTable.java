package io.ogive.core.join;

import io.ogive.core.text.Details;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which worker joins which keys. Any table gives the same rows, provided that a full join divides
 * only its probe side.
 *
 * @param keys those of the join that are hashed; exactly one if any key is heavy
 * @param owners the worker of each virtual processor, which is an equal range of hashes
 * @param heavyKeys heaviest first
 */
public record SplitTable(
    List<JoinKey> keys, int workers, List<Integer> owners, List<HeavyKey> heavyKeys) {
  /** With more, the rows that one batch gives a worker are too few to copy efficiently. */
  public static final int MOST_WORKERS = 64;

  /** EXPLAIN lists this many heavy keys, which fill about a line. */
  private static final int SHOWN_KEYS = 5;

  /** Plain hashing. */
  public static SplitTable hashing(List<JoinKey> keys, int workers) {
    return new SplitTable(keys, workers, IntStream.range(0, workers).boxed().toList(), List.of());
  }

  /** The virtual processor, of so many, in whose range a hash lies. */
  public static int virtualProcessor(long hash, int count) {
    return (int) (((hash & 0xFFFF_FFFFL) * count) >>> Integer.SIZE);
  }

  public Details describe(Details details) {
    boolean plain = owners.size() == workers && heavyKeys.isEmpty();
    return details
        .with("workers", workers)
        .with("balancing", plain ? "hash" : "hish")
        .with("heavyKeyCount", heavyKeys.isEmpty() ? null : heavyKeys.size())
        .with("heavyKeys", heavyKeys.stream().limit(SHOWN_KEYS).toList());
  }
}
