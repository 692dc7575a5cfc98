package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.aggregate.AccumulatorUpdate;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;

/** One worker's hybrid aggregation: resident groups aggregate in memory, and the rest spill. */
final class LocalAggregator implements AutoCloseable {
  private final StateLayout layout;
  private final LargeGroups large;
  private final SpillPartitions overflow;
  private final OperatorContext context;
  private final GroupResidency residency;
  private Groups resident;

  LocalAggregator(
      StateLayout layout, LargeGroups large, SpillPartitions overflow, OperatorContext context) {
    this.layout = layout;
    this.large = large;
    this.overflow = overflow;
    this.context = context;
    this.residency =
        new GroupResidency(context.memory().newReservation(), overflow.divisible(), large);
    this.resident = new Groups(layout, context);
    residency.prepare(resident);
  }

  Groups resident() {
    return resident;
  }

  /** See {@link GroupResidency#claim}. */
  void claim(long bytes) {
    residency.claim(resident, bytes);
  }

  /** Gives back the memory that the groups do not need. No rows may be added afterwards. */
  void trim() {
    residency.shrinkTo(resident);
  }

  /** See {@link Groups#expect}. It does nothing if the memory is refused. */
  void expect(int groups, boolean apart) {
    if (residency.admitsAll(resident, groups)) {
      resident.expect(groups, apart);
    }
  }

  /** Adds rows to a table that keeps them apart, if this is one and has the memory, and says so. */
  boolean tryAddApart(Batch rows, AccumulatorUpdate update) {
    if (!resident.isApart() || !residency.admitsAll(resident, rows.size())) {
      return false;
    }
    resident.add(rows, update);
    return true;
  }

  /** Aggregates rows whose leading columns are the keys. */
  void add(Batch rows, AccumulatorUpdate update) {
    if (residency.admitsAll(resident, rows.size())) {
      resident.add(rows, update);
    } else {
      addWhatFits(rows, update);
    }
    if (!residency.retains(resident)) {
      evict();
    }
  }

  private void addWhatFits(Batch rows, AccumulatorUpdate update) {
    Batch refused = admit(updateResidents(rows, update), update, residency::admit);
    if (refused.size() > 0 && residency.admitsOnlyLarge()) {
      LargeGroups.Split split = large.split(refused);
      spill(admit(split.large(), update, residency::admitLarge), update);
      refused = split.small();
    }
    spill(refused, update);
  }

  /** Adds rows of new groups for as long as the quota allows, and returns the others. */
  private Batch admit(
      Batch rows, AccumulatorUpdate update, ToIntBiFunction<Groups, Integer> quota) {
    Batch strangers = rows;
    while (strangers.size() > 0) {
      int admitted = quota.applyAsInt(resident, strangers.size());
      if (admitted == 0) {
        break;
      }
      resident.add(new Batch(strangers.columns(), admitted), update);
      int[] rest = IntStream.range(admitted, strangers.size()).toArray();
      strangers = updateResidents(gather(strangers, rest, rest.length), update);
    }
    return strangers;
  }

  /** Aggregates the rows whose groups are resident, and returns the others. */
  private Batch updateResidents(Batch rows, AccumulatorUpdate update) {
    if (rows.size() == 0 || resident.size() == 0) {
      return rows;
    }
    int[] groups = new int[rows.size()];
    int[] known = new int[rows.size()];
    int[] unknown = new int[rows.size()];
    resident.find(rows, groups);
    int hits = 0;
    for (int row = 0; row < rows.size(); row++) {
      int group = groups[row];
      groups[hits] = group;
      known[hits] = row;
      unknown[row - hits] = row;
      hits += group == GroupIndex.ABSENT ? 0 : 1;
    }
    resident.update(gather(rows, known, hits), groups, update);
    return gather(rows, unknown, rows.size() - hits);
  }

  /** The selection ascends, so one of full length selects the batch as it is. */
  static Batch gather(Batch rows, int[] selection, int count) {
    return count == rows.size()
        ? rows
        : Gatherer.gather(Gatherer.forColumns(rows.columns().size()), rows, selection, count);
  }

  /** Aggregating the batch first turns it into state rows, and runs of a key into one row. */
  private void spill(Batch rows, AccumulatorUpdate update) {
    if (rows.size() == 0) {
      return;
    }
    try (Groups passing = new Groups(layout, context)) {
      passing.add(rows, update);
      passing.read().drainTo(overflow::write);
    }
  }

  /** See {@link GroupResidency#holdsLargeGroups}. */
  boolean holdsLargeGroups() {
    return residency.holdsLargeGroups(resident);
  }

  /** Moves all but the large groups to disk. No rows may be added afterwards. */
  void evictSmallGroups() {
    try (Groups all = resident) {
      resident = new Groups(layout, context);
      all.read().drainTo(this::keepIfLarge);
    }
    trim();
  }

  private void keepIfLarge(Batch stateRows) {
    LargeGroups.Split split = large.split(stateRows);
    if (split.large().size() > 0) {
      resident.add(split.large(), layout::merge);
    }
    overflow.write(split.small());
  }

  /** Moves the resident groups to disk. */
  void evict() {
    resident.read().drainTo(overflow::write);
    close();
  }

  /** Drops the groups and frees their memory. */
  @Override
  public void close() {
    resident.close();
    resident = new Groups(layout, context);
    residency.close();
  }
}
