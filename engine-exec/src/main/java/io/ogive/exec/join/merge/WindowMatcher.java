package io.ogive.exec.join.merge;

import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.exec.join.KeyMatches;
import io.ogive.exec.join.NullKeyFilter;
import io.ogive.exec.sort.RowOrder;
import java.util.List;

/**
 * Merges the keys of one left batch with those of its right windows, which come in order. It
 * compares the keys' prefixes, and whole keys only where these tie.
 */
final class WindowMatcher {
  private final List<JoinKey> keys;
  private final RowOrder keyOrder;
  private final long[] leftPrefixes = new long[Batch.MAX_ROWS];
  private final long[] rightPrefixes = new long[Batch.MAX_ROWS];

  /** The left rows whose key can match. Those before {@code firstCandidate} are past. */
  private final int[] candidates = new int[Batch.MAX_ROWS];

  private Batch leftKey = new Batch(List.of(), 0);
  private Batch rightKey = leftKey;
  private boolean prefixesSuffice;
  private int candidateCount;
  private int firstCandidate;

  WindowMatcher(List<JoinKey> keys, RowOrder keyOrder) {
    this.keys = keys;
    this.keyOrder = keyOrder;
  }

  void startLeft(Batch key) {
    leftKey = key;
    keyOrder.prefixes(key, 0, key.size(), leftPrefixes);
    Selections.selectAll(candidates, key.size());

    candidateCount = NullKeyFilter.drop(keys, key, candidates, key.size());
    firstCandidate = 0;
  }

  boolean canMatchLastRow() {
    return candidateCount > 0 && candidates[candidateCount - 1] == leftKey.size() - 1;
  }

  /** Finds the left rows' equal keys among a range of right rows. */
  void match(Batch key, int from, int to, KeyMatches keyMatches) {
    rightKey = key;
    keyOrder.prefixes(key, from, to, rightPrefixes);
    prefixesSuffice = keyOrder.prefixesSuffice(leftKey) && keyOrder.prefixesSuffice(key);
    keyMatches.clear();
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
        int next = addHits(candidate, row, end, keyMatches);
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
  private int addHits(int first, int start, int end, KeyMatches keyMatches) {
    int candidate = first;
    do {
      keyMatches.add(candidates[candidate++], start, end);
    } while (candidate < candidateCount && compare(candidates[candidate], start) == 0);
    return candidate;
  }

  private int compare(int leftRow, int rightRow) {
    int order = Long.compare(leftPrefixes[leftRow], rightPrefixes[rightRow]);
    return order != 0 || prefixesSuffice
        ? order
        : keyOrder.compare(leftKey, leftRow, rightKey, rightRow);
  }
}
