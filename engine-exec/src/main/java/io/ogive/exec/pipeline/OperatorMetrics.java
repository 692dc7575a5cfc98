package io.ogive.exec.pipeline;

import io.ogive.storage.buffer.PageCounters;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What EXPLAIN ANALYZE reports of one plan node, over all its runs. Safe for many threads. */
public final class OperatorMetrics {
  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final LongAdder rowsSpilled = new LongAdder();
  private final AtomicLong peakBytes = new AtomicLong();
  private final boolean analyzed;
  private final PageCounters pages;
  private final LongAdder rowsKeyFiltered = new LongAdder();
  private final LongAdder rowsKeySkipped = new LongAdder();
  private final LongAdder rowGroupsRead = new LongAdder();
  private final LongAdder rowGroupsSkipped = new LongAdder();
  private final LongAdder rowsInSkippedGroups = new LongAdder();
  private final LongAdder runs = new LongAdder();
  private final LongAdder unfinished = new LongAdder();
  private volatile boolean hasRuntimeFilter;
  private volatile OptionalLong lookupsBeforeHashing = OptionalLong.empty();
  private volatile boolean switchedToScanning;
  private long[] workerRows = {};
  private long[] partitionRows = {};

  /** What every worker would add to at every batch is counted only if it is analyzed. */
  OperatorMetrics(boolean analyzed) {
    this.analyzed = analyzed;
    this.pages = new PageCounters(analyzed);
  }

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

  /** The rows that passed a scan's own filters, and that a join's runtime filter then removed. */
  public long rowsKeyFiltered() {
    return rowsKeyFiltered.sum();
  }

  /**
   * The rows that a scan never read, because their zone maps lay outside a join's runtime filter.
   */
  public long rowsKeySkipped() {
    return rowsKeySkipped.sum();
  }

  /** The row groups of a file that a scan began to read. */
  public long rowGroupsRead() {
    return rowGroupsRead.sum();
  }

  /** The row groups of a file that their statistics ruled out. */
  public long rowGroupsSkipped() {
    return rowGroupsSkipped.sum();
  }

  public long rowsInSkippedGroups() {
    return rowsInSkippedGroups.sum();
  }

  public void noteRowGroupRead() {
    rowGroupsRead.increment();
  }

  public void noteRowGroupSkipped(long groupRows) {
    rowGroupsSkipped.increment();
    rowsInSkippedGroups.add(groupRows);
  }

  public long runs() {
    return runs.sum();
  }

  /** Whether the operator ran, and was read to its end every time. */
  public boolean finished() {
    return runs() > 0 && unfinished.sum() == 0;
  }

  /** Whether a join above gave the operator a runtime filter. */
  public boolean hasRuntimeFilter() {
    return hasRuntimeFilter;
  }

  public void addRowsKeyFiltered(long count) {
    if (analyzed) {
      rowsKeyFiltered.add(count);
    }
  }

  public void addRowsKeySkipped(long count) {
    if (analyzed) {
      rowsKeySkipped.add(count);
    }
  }

  /** The rows that an index join looked up before it last turned to hashing, if it ever did. */
  public OptionalLong lookupsBeforeHashing() {
    return lookupsBeforeHashing;
  }

  public void noteSwitchToHashing(long lookups) {
    lookupsBeforeHashing = OptionalLong.of(lookups);
  }

  void noteRun() {
    runs.increment();
  }

  /** Counts runs and workers as they start (1) and as they reach their end (-1). */
  void addUnfinished(int change) {
    unfinished.add(change);
  }

  /** Whether an index scan gave way to a table scan, in any run. */
  public boolean switchedToScanning() {
    return switchedToScanning;
  }

  public void noteSwitchToScanning() {
    switchedToScanning = true;
  }

  void noteRuntimeFilter() {
    hasRuntimeFilter = true;
  }

  public long peakBytes() {
    return peakBytes.get();
  }

  public PageCounters pages() {
    return pages;
  }

  /** The input plus output rows of each worker, or of each partition if the operator has any. */
  public synchronized List<Long> workerRows() {
    return Arrays.stream(partitionRows.length > 0 ? partitionRows : workerRows).boxed().toList();
  }

  public void addRowsSpilled(long count) {
    rowsSpilled.add(count);
  }

  public synchronized void addWorkerRows(int worker, long count) {
    workerRows = add(workerRows, worker, count);
  }

  /** For an operator whose plan divides the work, whichever threads then carry it out. */
  public synchronized void addPartitionRows(int partition, long count) {
    partitionRows = add(partitionRows, partition, count);
  }

  private static long[] add(long[] counts, int index, long count) {
    long[] grown = index < counts.length ? counts : Arrays.copyOf(counts, index + 1);
    grown[index] += count;
    return grown;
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
