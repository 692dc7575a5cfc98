package io.ogive.exec.join.sms;

import io.ogive.core.plan.SmsJoin;
import io.ogive.core.vector.Hashing;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  /** A key that is just frequent is looked at so many times, on average. */
  private static final int LOOKS_PER_KEY = 4;

  private final Map<Long, Key> keys = new LinkedHashMap<>();
  private final int mostKeys;

  /** By range, the pairs with equal hashes in the finished runs. */
  private final double[] pairsByRange = new double[Sections.RANGES];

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
  void addRun(HashChains left, HashChains right, double share) {
    joinedShare += share;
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
   * The frequent hashes of one side of a run. It looks at evenly spaced rows, so many that a
   * frequent key is all but sure to be among them.
   */
  static long[] discover(HashChains rows) {
    int fewest = Math.max(FEWEST_ROWS, rows.size() / MOST_DISCOVERED);
    return IntStream.iterate(0, row -> row < rows.size(), row -> row + fewest / LOOKS_PER_KEY)
        .mapToLong(rows::hash)
        .filter(hash -> rows.count(hash, fewest) == fewest)
        .toArray();
  }

  /** Counts these keys from the next {@link #addRun} on, as far as there is room. */
  void follow(long[] hashes) {
    for (int i = 0; i < hashes.length && keys.size() < mostKeys; i++) {
      keys.putIfAbsent(hashes[i], new Key(null));
    }
  }

  /**
   * How the pairs of frequent keys stray from their fair share, in a range and those after it.
   *
   * @param left with {@code right}, the run that is still filling, which has found {@code
   *     openPairs} pairs in {@code openShare} of all pairs of blocks
   * @param read the share of the blocks that has been read
   */
  FrequentKeyImbalance imbalance(
      int range,
      HashChains left,
      HashChains right,
      double openPairs,
      double openShare,
      double read) {
    double joined = joinedShare + openShare;
    double missed = 0;
    double squares = 0;
    double lumps = 0;
    for (Map.Entry<Long, Key> entry : keys.entrySet()) {
      long hash = entry.getKey();
      if (Sections.rangeOf(hash) >= range) {
        Key key = entry.getValue();
        double openLeft = left.count(hash);
        double openRight = right.count(hash);
        double leftRows = key.allLeftRows(openLeft, read);
        double rightRows = key.allRightRows(openRight, read);
        double found = (key.pairs + openLeft * openRight) / joined;
        double shortfall = leftRows * rightRows - found;
        // A side on which the key may yet turn up would have a whole row of it.
        double lump = Math.ceil(leftRows) * Math.ceil(rightRows) - found;
        missed += shortfall;
        squares += shortfall * shortfall;
        lumps += found == 0 ? lump * lump : Math.pow(Math.max(0, shortfall), 2);
      }
    }
    double found = (openPairs + Arrays.stream(pairsByRange, range, Sections.RANGES).sum()) / joined;
    return found > 0
        ? new FrequentKeyImbalance(missed / found, squares / (found * found), Math.sqrt(lumps))
        : FrequentKeyImbalance.NONE;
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

    /** The rows read, with those of the open run, and those expected in the rest of the input. */
    double allLeftRows(double open, double read) {
      double seen = leftRows + open;
      return seen + (1 - read) * (expected == null ? seen / read : expected.leftRows());
    }

    double allRightRows(double open, double read) {
      double seen = rightRows + open;
      return seen + (1 - read) * (expected == null ? seen / read : expected.rightRows());
    }
  }
}
