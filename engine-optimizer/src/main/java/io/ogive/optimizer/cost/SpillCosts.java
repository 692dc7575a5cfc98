package io.ogive.optimizer.cost;

import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.setting.Settings;

/** What an operator costs on top when it outgrows the memory that it can expect. */
public record SpillCosts(double memoryBytes) {
  /** Encoding a byte and writing it to a file in the operating system's cache. */
  static final double WRITTEN_BYTE = 0.9;

  /** Reading it back and decoding it. */
  static final double READ_BYTE = 0.25;

  /** Finding a key's rank in a histogram filter: two reads from a table that fits the cache. */
  private static final double HOT_TEST = 2;

  /** The executor gives one operator at most 60% of the 80% of the limit that is not held back. */
  private static final double OPERATOR_SHARE = 0.48;

  public static SpillCosts under(Settings settings) {
    return new SpillCosts(OPERATOR_SHARE * settings.get(Settings.MEMORY_LIMIT).bytes());
  }

  /** The share of the build side that does not fit goes to disk, with as much of the probe side. */
  public Cost hashJoin(Cost inMemory, RowFlow probe, RowFlow build) {
    return hashJoin(inMemory, probe, build, 1 - residentShare(build));
  }

  /**
   * The rows that the filter covers stay, and the memory that its keys leave holds an even share of
   * the others.
   */
  public Cost filteredHashJoin(
      Cost inMemory, RowFlow probe, RowFlow build, HistogramFilter filter, double buildKeys) {
    double coldKeys = Math.max(1, buildKeys - filter.keys());
    double coldSpilled = Math.min(1, (1 - residentShare(build)) * buildKeys / coldKeys);
    return hashJoin(inMemory, probe, build, (1 - filter.coveredShare()) * coldSpilled)
        .after(build.rows() * HOT_TEST)
        .thenStreaming(probe.rows() * HOT_TEST);
  }

  /** The share of a hash join's build side that fits. A table takes twice its size to build. */
  public double residentShare(RowFlow build) {
    double held = 2 * (build.bytes() + build.rows() * CostModel.ENTRY_BYTES);
    return held <= memoryBytes ? 1 : memoryBytes / held;
  }

  private Cost hashJoin(Cost inMemory, RowFlow probe, RowFlow build, double probeShare) {
    return inMemory
        .after((1 - residentShare(build)) * build.bytes() * (WRITTEN_BYTE + READ_BYTE))
        .thenStreaming(probeShare * probe.bytes() * (WRITTEN_BYTE + READ_BYTE));
  }

  /**
   * The routed rows wait in half of the memory, and the partitions then spill as a hash join does.
   * No hash splits the heaviest build key, so its rows are written and read once more.
   */
  public Cost partitionedJoin(Cost inMemory, RowFlow probe, RowFlow build, double heaviestShare) {
    double waiting = Math.max(0, probe.bytes() + build.bytes() - memoryBytes / 2);
    return hashJoin(inMemory, probe, build)
        .after((waiting + heaviestShare * build.bytes()) * (WRITTEN_BYTE + READ_BYTE));
  }

  /** The whole cost of a merge join, whose two sorts share the memory. */
  public Cost mergeJoin(RowFlow left, RowFlow right, double rows) {
    SpillCosts half = new SpillCosts(memoryBytes / 2);
    return CostModel.merge(half.sorted(left), half.sorted(right), rows);
  }

  private RowFlow sorted(RowFlow input) {
    return new RowFlow(
        input.rows(), input.width(), sort(CostModel.sort(input, input.rows()), input));
  }

  /** The runs are written before the first row, and read as they are merged. */
  public Cost sort(Cost inMemory, RowFlow input) {
    double bytes = input.bytes();
    return bytes <= memoryBytes
        ? inMemory
        : inMemory.after(bytes * WRITTEN_BYTE).thenStreaming(bytes * READ_BYTE).unavoidable();
  }
}
