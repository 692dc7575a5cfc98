package io.ogive.optimizer.cost;

import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.setting.Settings;

/**
 * What an aggregation costs on top when its groups outgrow memory. Statistics say nothing of the
 * order of rows, so a group that no filter names is as likely to be resident as any other.
 *
 * @param groupBytes the width of a group's keys and state
 * @param residentGroups how many fit in one worker's table
 */
public record AggregateSpillCosts(
    RowFlow input, double groups, double groupBytes, double residentGroups) {
  /** The memory budget grants one operator about this much of the limit. */
  private static final double OPERATOR_SHARE = 0.5;

  /** An aggregate typically keeps a count and a value. */
  private static final double STATE_BYTES = 16;

  /** Hashing a key and reading its two slots in the filter. */
  private static final double FILTER_TEST = 3;

  /** Assumes that every worker meets every group. */
  public static AggregateSpillCosts under(
      Settings settings, RowFlow input, double groups, double keyBytes, int aggregates) {
    double groupBytes = keyBytes + aggregates * STATE_BYTES;
    double tableBytes =
        OPERATOR_SHARE * SpillCosts.under(settings).memoryBytes() / settings.get(Settings.THREADS);
    return new AggregateSpillCosts(
        input, groups, groupBytes, tableBytes / (groupBytes + CostModel.ENTRY_BYTES));
  }

  public boolean spills() {
    return groups > Math.max(1, residentGroups);
  }

  public Cost plain(Cost inMemory) {
    return spills() ? inMemory.thenBlocking(refusedRows(0, 0) * spilledRow()) : inMemory;
  }

  /** Only the rows that find no resident group are tested against the filter. */
  public Cost filtered(Cost inMemory, HistogramFilter filter) {
    return inMemory.thenBlocking(
        refusedRows(filter.coveredShare(), filter.keys()) * (FILTER_TEST + spilledRow()));
  }

  private double refusedRows(double coveredShare, double largeGroups) {
    double residentShare = (residentGroups - largeGroups) / (groups - largeGroups);
    return input.rows() * (1 - coveredShare) * (1 - residentShare);
  }

  /** It is grouped within its batch, written, read and grouped again. */
  private double spilledRow() {
    return CostModel.INSERT + groupBytes * (SpillCosts.WRITTEN_BYTE + SpillCosts.READ_BYTE);
  }
}
