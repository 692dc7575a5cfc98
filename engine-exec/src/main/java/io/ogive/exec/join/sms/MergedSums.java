package io.ogive.exec.join.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.online.sample.RowTerms;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.VarianceCentres;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Takes one worker's merged pairs to the exact aggregation, and adds up their terms by group. */
final class MergedSums implements Consumer<Batch> {
  private final SampledGroups groups;
  private final Consumer<Batch> exact;
  private final RowTerms terms;
  private final int[] groupOfRow = new int[Batch.MAX_ROWS];

  /** By aggregate, total and group. */
  private final double[][][] sums;

  private int groupCount;

  MergedSums(SampledGroups groups, VarianceCentres centres, int worker) {
    this.groups = groups;
    this.exact = groups.exact(worker);
    this.terms = groups.newTerms(centres);
    this.sums =
        groups.statistics().stream()
            .map(each -> new double[each.totals()][0])
            .toArray(double[][][]::new);
    groups.reservePerGroup(
        Arrays.stream(sums).mapToLong(totals -> (long) totals.length * Double.BYTES).sum());
  }

  @Override
  public void accept(Batch batch) {
    exact.accept(batch);
    groups.number(batch, groupOfRow);
    for (int row = 0; row < batch.size(); row++) {
      groupCount = Math.max(groupCount, groupOfRow[row] + 1);
    }
    double[][][] values = terms.of(batch, groupOfRow);
    for (int aggregate = 0; aggregate < sums.length; aggregate++) {
      for (int total = 0; total < sums[aggregate].length; total++) {
        if (sums[aggregate][total].length < groupCount) {
          sums[aggregate][total] = Arrays.copyOf(sums[aggregate][total], 2 * groupCount);
        }
        add(values[aggregate][total], batch.size(), sums[aggregate][total]);
      }
    }
  }

  /** Neighbours of one group are added in a register, not each through memory. */
  private void add(double[] values, int rows, double[] byGroup) {
    for (int row = 0; row < rows; ) {
      int group = groupOfRow[row];
      double sum = 0;
      for (; row < rows && groupOfRow[row] == group; row++) {
        sum += values[row];
      }
      byGroup[group] += sum;
    }
  }

  /** All groups that it has met have lesser numbers than this. */
  int groups() {
    return groupCount;
  }

  /** Empties its sums into a list that is ordered by group, then aggregate. */
  void moveTo(List<AggregateSums> target) {
    for (int aggregate = 0; aggregate < sums.length; aggregate++) {
      for (int total = 0; total < sums[aggregate].length; total++) {
        for (int group = 0; group < groupCount; group++) {
          target
              .get(group * sums.length + aggregate)
              .addMerged(total, sums[aggregate][total][group]);
        }
        Arrays.fill(sums[aggregate][total], 0);
      }
    }
  }
}
