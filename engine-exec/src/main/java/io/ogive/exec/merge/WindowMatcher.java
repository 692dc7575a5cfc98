package io.ogive.exec.merge;

import io.ogive.core.plan.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.exec.join.NullKeys;
import io.ogive.exec.join.Pairs;
import io.ogive.exec.join.Verdicts;
import io.ogive.exec.sort.RowOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges the keys of one left batch with those of its right windows, which come in order, and lists
 * the pairs of equal ones. It compares the keys' prefixes, and whole keys only where these tie.
 */
final class WindowMatcher {
  /** A row that wants one match tries so many pairs at first, and so many times more each round. */
  private static final int SAMPLE_PAIRS = 4;

  private final List<JoinKey> keys;
  private final RowOrder keyOrder;
  private final long[] leftPrefixes = new long[Batch.MAX_ROWS];
  private final long[] rightPrefixes = new long[Batch.MAX_ROWS];

  /** The left rows whose key can match. Those before {@code firstCandidate} are past. */
  private final int[] candidates = new int[Batch.MAX_ROWS];

  /** Each left row whose key was found, with the next right row to pair it with. */
  private final Pairs hits = new Pairs();

  /** By left row, where its equal keys end. */
  private final int[] ends = new int[Batch.MAX_ROWS];

  private final Pairs pairs = new Pairs();
  private Batch leftKey = new Batch(List.of(), 0);
  private Batch rightKey = leftKey;
  private boolean prefixesSuffice;
  private int candidateCount;
  private int firstCandidate;
  private int position;
  private int quota;

  WindowMatcher(List<JoinKey> keys, RowOrder keyOrder) {
    this.keys = keys;
    this.keyOrder = keyOrder;
  }

  void startLeft(Batch key) {
    leftKey = key;
    keyOrder.prefixes(key, 0, key.size(), leftPrefixes);
    Selections.selectAll(candidates, key.size());
    candidateCount = key.size();
    for (int column = 0; column < keys.size(); column++) {
      if (!keys.get(column).nullsMatch()) {
        candidateCount = NullKeys.drop(key.column(column), candidates, candidateCount);
      }
    }
    firstCandidate = 0;
  }

  boolean canMatchLastRow() {
    return candidateCount > 0 && candidates[candidateCount - 1] == leftKey.size() - 1;
  }

  /** Finds the left rows' equal keys among a range of right rows. */
  void match(Batch key, int from, int to) {
    rightKey = key;
    keyOrder.prefixes(key, from, to, rightPrefixes);
    prefixesSuffice = keyOrder.prefixesSuffice(leftKey) && keyOrder.prefixesSuffice(key);
    hits.count = 0;
    position = 0;
    quota = SAMPLE_PAIRS;
    int candidate = firstCandidate;
    int row = from;
    while (candidate < candidateCount && row < to) {
      int order = compare(candidates[candidate], row);
      if (order < 0) {
        candidate++;
      } else if (order > 0) {
        row++;
      } else {
        int end = endOfGroup(candidates[candidate], row, to);
        int next = addHits(candidate, row, end);
        // The window's last group may go on in the next, which then needs these left rows again.
        candidate = end == to ? candidate : next;
        row = end;
      }
    }
    firstCandidate = candidate;
  }

  private int endOfGroup(int leftRow, int start, int to) {
    int end = start + 1;
    while (end < to && compare(leftRow, end) == 0) {
      end++;
    }
    return end;
  }

  /** Adds the left rows of one key, and returns the candidate after them. */
  private int addHits(int first, int start, int end) {
    int candidate = first;
    int count = hits.count;
    do {
      int row = candidates[candidate++];
      hits.left[count] = row;
      hits.right[count++] = start;
      ends[row] = end;
    } while (candidate < candidateCount && compare(candidates[candidate], start) == 0);
    hits.count = count;
    return candidate;
  }

  private int compare(int leftRow, int rightRow) {
    int order = Long.compare(leftPrefixes[leftRow], rightPrefixes[rightRow]);
    return order != 0 || prefixesSuffice
        ? order
        : keyOrder.compare(leftKey, leftRow, rightKey, rightRow);
  }

  /** Counts all pairs as matches without listing them, and leaves none to list. */
  void acceptAll(Verdicts verdicts, boolean[] matched) {
    verdicts.setTrue(hits.left, hits.count);
    for (int i = 0; i < hits.count; i++) {
      if (!matched[hits.right[i]]) {
        Arrays.fill(matched, hits.right[i], ends[hits.left[i]], true);
      }
    }
    hits.count = 0;
  }

  /**
   * The next pairs in the order of the left rows, or null at the end. The caller may narrow them.
   */
  @Nullable Pairs nextPairs() {
    return position < hits.count ? expand(Batch.MAX_ROWS, true) : null;
  }

  /** A few pairs of each left row in turn, for as long as its verdict is not true. */
  @Nullable Pairs nextUndecidedPairs(Verdicts verdicts) {
    if (position == 0 || position == hits.count) {
      int kept = 0;
      for (int i = 0; i < hits.count; i++) {
        int row = hits.left[i];
        kept = hits.keepIf(hits.right[i] < ends[row] && !verdicts.isTrue(row), i, kept);
      }
      quota = position == 0 ? quota : Math.min(Batch.MAX_ROWS, quota * SAMPLE_PAIRS);
      hits.count = kept;
      position = 0;
    }
    return position < hits.count ? expand(quota, false) : null;
  }

  private Pairs expand(int mostPerRow, boolean finishRows) {
    position = pairs.expand(hits, position, ends, mostPerRow, finishRows);
    return pairs;
  }
}
