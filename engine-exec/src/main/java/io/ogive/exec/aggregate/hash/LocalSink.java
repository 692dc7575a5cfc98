package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.AccumulatorUpdate;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.function.Supplier;

/**
 * Where one worker adds rows to a grouping. It has one table at a time, which grows unless one of
 * two things is quicker.
 *
 * <p>As long as keys ascend, as those of a table stored in key order do, no group comes back, so a
 * table that is full is set aside for a new one. If keys are scattered and seldom recur, a full
 * table goes to the {@link RadixRuns}; and where hardly any recur within a table, the next tables
 * do not even look for them.
 */
final class LocalSink implements AutoCloseable {
  /**
   * Another batch could make such a table outgrow arrays of 256 KiB, which are cheap to allocate.
   */
  private static final int GROUPS_PER_ASCENDING_TABLE = 15 * Batch.MAX_ROWS;

  /** A first table that has reduced its rows this much has seen most of the keys, and grows. */
  private static final double ROWS_PER_GROUP_TO_GROW = 1.4;

  /** A table that reduces its rows less than this does not repay its lookups. */
  private static final double ROWS_PER_GROUP_TO_LOOK_UP = 1.2;

  /** After so many tables without lookups one has them, in case the data has changed. */
  private static final int TABLES_WITHOUT_LOOKUPS = 15;

  /** With less memory for a worker, runs would soon have to be merged back. */
  private static final long LEAST_BYTES_FOR_RUNS = 32 << 20;

  private final StateLayout layout;
  private final LargeGroups large;
  private final SpillPartitions overflow;
  private final OperatorContext context;
  private final Supplier<LocalAggregator> newAggregator;
  private final RadixRuns runs;
  private LocalAggregator aggregator;
  private long lastKeySetAside = Long.MIN_VALUE;
  private long rowsInTable;
  private int tablesToSkip;
  private boolean grows;

  LocalSink(
      StateLayout layout,
      LargeGroups large,
      SpillPartitions overflow,
      Supplier<LocalAggregator> newAggregator,
      OperatorContext context) {
    this.layout = layout;
    this.large = large;
    this.overflow = overflow;
    this.context = context;
    this.newAggregator = newAggregator;
    this.runs = new RadixRuns(layout, context);
    this.aggregator = newAggregator.get();
  }

  Groups table() {
    return aggregator.resident();
  }

  RadixRuns runs() {
    return runs;
  }

  /**
   * A plan with a filter expects every worker to run short, so each takes its share of the memory
   * at once. Otherwise the first to fill its table, and the buffers that it spills to, would leave
   * the others smaller tables, which turn more rows away.
   *
   * @param groupings how many share the operator's memory
   */
  void claimShare(int groupings) {
    if (large.expected() > 0) {
      aggregator.claim(context.memory().allowance() / context.threads() / groupings);
    }
  }

  /** Aggregates rows whose leading columns are the keys. */
  void add(Batch rows, AccumulatorUpdate update) {
    Groups table = table();
    long[] keys = table.size() > GROUPS_PER_ASCENDING_TABLE ? table.ascendingKeys() : null;
    if (keys != null && runs.isEmpty() && keys[0] >= lastKeySetAside) {
      lastKeySetAside = keys[table.size() - 1];
      aggregator.trim();
      aggregator = newAggregator.get();
      grows = true;
    } else if (!grows && table.size() + rows.size() > RadixRuns.TABLE_GROUPS) {
      grows = runs.isEmpty() && !suitsRuns(table);
      if (!grows) {
        startNextTable();
      }
    }
    rowsInTable += rows.size();
    if (!aggregator.tryAddApart(rows, update)) {
      if (table().isApart()) {
        mergeRuns();
      }
      aggregator.add(rows, update);
    }
  }

  private boolean suitsRuns(Groups table) {
    return large.expected() == 0
        && overflow.isEmpty()
        && rowsInTable < ROWS_PER_GROUP_TO_GROW * table.size()
        && table.gainsFromRuns()
        && context.memory().allowance() / context.threads() >= LEAST_BYTES_FOR_RUNS;
  }

  private void startNextTable() {
    if (table().isApart()) {
      tablesToSkip--;
    } else if (rowsInTable < ROWS_PER_GROUP_TO_LOOK_UP * table().size()) {
      tablesToSkip = TABLES_WITHOUT_LOOKUPS;
    }
    if (overflow.isEmpty() && endRun() && runs.pays()) {
      aggregator.expect(RadixRuns.TABLE_GROUPS, tablesToSkip > 0);
    } else {
      mergeRuns();
    }
  }

  /** Whether the table is small enough to become a run. */
  boolean canEndRun() {
    return !grows;
  }

  /** Makes a run of the table, and says whether there is memory for that. */
  boolean endRun() {
    boolean fits = runs.add(table());
    aggregator.close();
    rowsInTable = 0;
    return fits;
  }

  /** Goes back to one table for good, which has each key once and can spill. */
  void mergeRuns() {
    grows = true;
    if (table().isApart()) {
      endRun();
    }
    runs.drainTo(states -> aggregator.add(states, layout::merge));
  }

  @Override
  public void close() {
    runs.close();
  }
}
