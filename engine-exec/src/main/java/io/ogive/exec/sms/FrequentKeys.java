package io.ogive.exec.sms;

import io.ogive.core.plan.SmsJoin;
import io.ogive.core.vector.Hashing;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells how far the runs have fallen short of the pairs that frequent keys are known to make.
 *
 * <p>Where a key's rows lie in few blocks, most runs have it on one side at most. The estimate is
 * then too low, and its variance too, for it has seen nothing unusual. But the rows of such a key
 * can be counted on each side alone: by statistics at first, and exactly once all blocks are read.
 * Their product is what the runs should have estimated.
 */
final class FrequentKeys {
  /** Keys beyond those of the plan that are followed, at most. */
  private static final int MOST_DISCOVERED = 256;

  /** Fewer rows than this in a run may be chance. */
  private static final int FEWEST_ROWS = 16;

  private final Map<Long, Key> keys = new LinkedHashMap<>();
  private final int mostKeys;

  /** By range, the pairs with equal hashes in the finished runs. */
  private final double[] pairsByRange = new double[Checkpoints.RANGES];

  /** The share of all pairs of blocks that the finished runs have joined. */
  private double joinedShare;

  FrequentKeys(List<SmsJoin.FrequentKey> planned) {
    planned.forEach(key -> keys.put(Hashing.ofValue(key.value()), new Key(key)));
    mostKeys = keys.size() + MOST_DISCOVERED;
  }

  void addPairs(int range, int pairs) {
    pairsByRange[range] += pairs;
  }

  /** Counts a finished run, which joined the given share of all pairs of blocks. */
  void addRun(SortedHashes left, SortedHashes right, double share) {
    joinedShare += share;
    for (SortedHashes side : List.of(left, right)) {
      side.forEachFrequent(
          Math.max(FEWEST_ROWS, side.rows().length / MOST_DISCOVERED),
          hash -> {
            if (keys.size() < mostKeys) {
              keys.putIfAbsent(hash, new Key(null));
            }
          });
    }
    keys.forEach(
        (hash, key) -> {
          double leftRows = left.count(hash);
          double rightRows = right.count(hash);
          key.leftRows += leftRows;
          key.rightRows += rightRows;
          key.pairs += leftRows * rightRows;
        });
  }

  /**
   * The pairs missed in a range and those after it, for each pair estimated there.
   *
   * @param open the run that is still filling, which has found {@code openPairs} pairs in {@code
   *     openShare} of all pairs of blocks
   * @param read the share of the blocks that has been read
   */
  double shortfall(int range, Ripple open, double openPairs, double openShare, double read) {
    double missed = 0;
    for (Map.Entry<Long, Key> entry : keys.entrySet()) {
      long hash = entry.getKey();
      if (Checkpoints.rangeOf(hash) >= range) {
        missed +=
            entry
                .getValue()
                .missed(open.countLeft(hash), open.countRight(hash), joinedShare + openShare, read);
      }
    }
    double found = openPairs + Arrays.stream(pairsByRange, range, Checkpoints.RANGES).sum();
    return missed > 0 && found > 0 ? missed / found : 0;
  }

  /** What the finished runs hold of one key. */
  private static final class Key {
    private final SmsJoin.@Nullable FrequentKey expected;
    private double leftRows;
    private double rightRows;
    private double pairs;

    Key(SmsJoin.@Nullable FrequentKey expected) {
      this.expected = expected;
    }

    /** How many more pairs the runs would have found if they had met their fair share. */
    double missed(double openLeft, double openRight, double joined, double read) {
      double left = leftRows + openLeft;
      double right = rightRows + openRight;
      left += (1 - read) * (expected == null ? left / read : expected.leftRows());
      right += (1 - read) * (expected == null ? right / read : expected.rightRows());
      return left * right * joined - pairs - openLeft * openRight;
    }
  }
}
