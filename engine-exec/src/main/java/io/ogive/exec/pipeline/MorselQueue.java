package io.ogive.exec.pipeline;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * What one worker has produced ahead of its turn. Each worker takes morsels in ascending order, so
 * merging the queues of a stage's workers restores the order of its rows. One lock of the caller's
 * must guard all the queues that are merged.
 */
public final class MorselQueue<T> {
  private record Entry<T>(T item, long morsel) {}

  private final Operator operator;
  private final Queue<Entry<T>> entries = new ArrayDeque<>();
  private boolean exhausted;

  public MorselQueue(Operator operator) {
    this.operator = operator;
  }

  /** Removes the next item in morsel order. Null if none waits, or an earlier one may yet come. */
  public static <T> @Nullable T pollEarliest(List<MorselQueue<T>> queues) {
    MorselQueue<T> first = null;
    long least = Long.MAX_VALUE;
    for (MorselQueue<T> queue : queues) {
      long rank = queue.rank();
      if (rank < least) {
        least = rank;
        first = queue;
      }
    }
    Entry<T> entry = first == null ? null : first.entries.poll();
    return entry == null ? null : entry.item();
  }

  /** Of two workers at one morsel, one that has an item ready goes first. */
  private long rank() {
    Entry<T> head = entries.peek();
    if (head != null) {
      return 2 * head.morsel();
    }
    return exhausted ? Long.MAX_VALUE : 2 * operator.morsel() + 1;
  }

  public Operator operator() {
    return operator;
  }

  /** Adds what was made of the operator's latest batch. */
  public void add(T item) {
    entries.add(new Entry<>(item, operator.morsel()));
  }

  public int size() {
    return entries.size();
  }

  /** Notes that the operator has no more batches. */
  public void exhaust() {
    exhausted = true;
  }

  public boolean isExhausted() {
    return exhausted;
  }
}
