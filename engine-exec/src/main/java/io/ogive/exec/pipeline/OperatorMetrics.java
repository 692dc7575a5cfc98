package io.ogive.exec.pipeline;

import io.ogive.storage.buffer.PageCounters;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What EXPLAIN ANALYZE reports of one plan node, over all its runs. Safe for many threads. */
public final class OperatorMetrics {
  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final LongAdder rowsSpilled = new LongAdder();
  private final AtomicLong peakBytes = new AtomicLong();
  private final PageCounters pages = new PageCounters();
  private final LongAdder rowsKeyFiltered = new LongAdder();
  private final LongAdder rowsKeySkipped = new LongAdder();
  private final LongAdder runs = new LongAdder();
  private final LongAdder unfinished = new LongAdder();
  private volatile boolean restricted;
  private long[] workerRows = {};

  public long rows() {
    return rows.sum();
  }

  /** The operator's own time, summed over its workers. */
  public long nanos() {
    return nanos.sum();
  }

  public long rowsSpilled() {
    return rowsSpilled.sum();
  }

  /** The rows that passed a scan's own filters, and that a join's key filter then removed. */
  public long rowsKeyFiltered() {
    return rowsKeyFiltered.sum();
  }

  /** The rows that a scan never read, because their bounds lay outside a join's key filter. */
  public long rowsKeySkipped() {
    return rowsKeySkipped.sum();
  }

  public long runs() {
    return runs.sum();
  }

  /** Whether the operator ran, and was read to its end every time. */
  public boolean finished() {
    return runs() > 0 && unfinished.sum() == 0;
  }

  /** Whether a join above gave the operator a key filter. */
  public boolean restricted() {
    return restricted;
  }

  public void addRowsKeyFiltered(long count) {
    rowsKeyFiltered.add(count);
  }

  public void addRowsKeySkipped(long count) {
    rowsKeySkipped.add(count);
  }

  void noteRun() {
    runs.increment();
  }

  /** Counts runs and workers as they start (1) and as they reach their end (-1). */
  void addUnfinished(int change) {
    unfinished.add(change);
  }

  void noteRestricted() {
    restricted = true;
  }

  public long peakBytes() {
    return peakBytes.get();
  }

  public PageCounters pages() {
    return pages;
  }

  /** The input plus output rows of each worker. */
  public synchronized List<Long> workerRows() {
    return Arrays.stream(workerRows).boxed().toList();
  }

  public void addRowsSpilled(long count) {
    rowsSpilled.add(count);
  }

  public synchronized void addWorkerRows(int worker, long count) {
    if (worker >= workerRows.length) {
      workerRows = Arrays.copyOf(workerRows, worker + 1);
    }
    workerRows[worker] += count;
  }

  void addRows(long count) {
    rows.add(count);
  }

  void addNanos(long count) {
    nanos.add(count);
  }

  void notePeakBytes(long bytes) {
    peakBytes.accumulateAndGet(bytes, Math::max);
  }
}
