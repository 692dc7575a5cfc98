package io.ogive.optimizer.cost;

import io.ogive.core.setting.Settings;

/** What an operator costs on top when it outgrows memory, assuming that it has all of it. */
public record Spilling(double memoryBytes) {
  /** Encoding a byte and writing it to a file in the operating system's cache. */
  private static final double WRITTEN_BYTE = 0.9;

  /** Reading it back and decoding it. */
  private static final double READ_BYTE = 0.25;

  public static Spilling under(Settings settings) {
    return new Spilling((double) settings.get(Settings.MEMORY_LIMIT).bytes());
  }

  /** The share of the build side that does not fit goes to disk, with as much of the probe side. */
  public Cost hashJoin(Cost inMemory, Flow probe, Flow build) {
    double held = build.bytes() + build.rows() * CostModel.ENTRY_BYTES;
    if (held <= memoryBytes) {
      return inMemory;
    }
    double share = 1 - memoryBytes / held;
    return inMemory
        .after(share * build.bytes() * (WRITTEN_BYTE + READ_BYTE))
        .thenStreaming(share * probe.bytes() * (WRITTEN_BYTE + READ_BYTE));
  }

  /** The whole cost of a merge join, whose two sorts share the memory. */
  public Cost mergeJoin(Flow left, Flow right, double rows) {
    Spilling half = new Spilling(memoryBytes / 2);
    return CostModel.merge(half.sorted(left), half.sorted(right), rows);
  }

  private Flow sorted(Flow input) {
    return new Flow(input.rows(), input.width(), sort(CostModel.sort(input, input.rows()), input));
  }

  /** The runs are written before the first row, and read as they are merged. */
  public Cost sort(Cost inMemory, Flow input) {
    double bytes = input.bytes();
    return bytes <= memoryBytes
        ? inMemory
        : inMemory.after(bytes * WRITTEN_BYTE).thenStreaming(bytes * READ_BYTE).unavoidable();
  }
}
