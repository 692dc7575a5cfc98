package io.ogive.exec.online;

import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.RowTerms;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.VarianceCentres;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** One worker's totals for each group in each block that it reads during a phase. */
final class BlockTotals implements AutoCloseable {
  private final SampledGroups groups;
  private final Consumer<Batch> exact;
  private final VarianceCentres centres;
  private final RowTerms terms;
  private final Reservation memory;
  private final int[] groupOfRow = new int[Batch.MAX_ROWS];

  /** Where each aggregate's totals start in an entry, and then the entry's length. */
  private final int[] offsets;

  /** An entry has the totals of one group in one block. Those of a block are adjacent. */
  private double[] entries = {};

  private int[] groupOfEntry = {};
  private int count;

  /** Each group's latest entry, which is of the open block only if it points back at the group. */
  private int[] entryOfGroup = {};

  private final int[] entryOfRow = new int[Batch.MAX_ROWS];

  /** The entries of the block at each position of the phase; none if another worker read it. */
  private int[] starts = {};

  private int[] ends = {};

  /** The position of the block that is being read, or -1 before the first. */
  private int openBlock;

  BlockTotals(SampledGroups groups, int worker, OperatorContext context) {
    List<EstimableAggregate> statistics = groups.statistics();
    this.groups = groups;
    this.exact = groups.exact(worker);
    this.centres = new VarianceCentres(statistics.size());
    this.terms = groups.newTerms(centres);
    this.memory = context.memory().newReservation();
    this.offsets = new int[statistics.size() + 1];
    for (int i = 0; i < statistics.size(); i++) {
      EstimableAggregate statistic = statistics.get(i);
      offsets[i + 1] = offsets[i] + statistic.totals() + (statistic.isSpread() ? 1 : 0);
    }
    long spreads = statistics.stream().filter(EstimableAggregate::isSpread).count();
    groups.reservePerGroup(Integer.BYTES + spreads * Double.BYTES);
  }

  private int width() {
    return offsets[offsets.length - 1];
  }

  /** The memory that the entries of the last phase take. */
  long usedBytes() {
    return bytes(count);
  }

  private long bytes(long entryCount) {
    return entryCount * (width() * (long) Double.BYTES + Integer.BYTES);
  }

  /** Drains one worker of a phase of so many blocks. */
  void read(Operator rows, int blocks) {
    count = 0;
    starts = new int[blocks];
    ends = new int[blocks];
    openBlock = -1;
    rows.drainTo(
        batch -> {
          moveTo((int) rows.morsel());
          exact.accept(batch);
          add(batch, starts[openBlock]);
        });
    finish(openBlock);
  }

  private void moveTo(int position) {
    if (position != openBlock) {
      finish(openBlock);
      openBlock = position;
      starts[position] = count;
    }
  }

  private void add(Batch batch, int firstEntry) {
    groups.number(batch, groupOfRow);
    findEntries(batch.size(), firstEntry);
    double[][][] all = terms.of(batch, groupOfRow);
    for (int aggregate = 0; aggregate < all.length; aggregate++) {
      for (int total = 0; total < all[aggregate].length; total++) {
        int offset = offsets[aggregate] + total;
        if (count - firstEntry == 1) {
          entries[firstEntry * width() + offset] += sum(all[aggregate][total], batch.size());
        } else {
          scatter(all[aggregate][total], batch.size(), offset);
        }
      }
    }
  }

  private static double sum(double[] values, int rows) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += values[row];
    }
    return sum;
  }

  private void scatter(double[] values, int rows, int offset) {
    double[] target = entries;
    int width = width();
    for (int row = 0; row < rows; row++) {
      target[entryOfRow[row] * width + offset] += values[row];
    }
  }

  private void findEntries(int rows, int firstEntry) {
    for (int row = 0; row < rows; row++) {
      int group = groupOfRow[row];
      int entry = group < entryOfGroup.length ? entryOfGroup[group] : -1;
      boolean present = entry >= firstEntry && entry < count && groupOfEntry[entry] == group;
      entryOfRow[row] = present ? entry : newEntry(group);
    }
  }

  private int newEntry(int group) {
    if (group >= entryOfGroup.length) {
      entryOfGroup = Arrays.copyOf(entryOfGroup, 2 * group + 1);
    }
    if (count == groupOfEntry.length) {
      memory.require(bytes(2L * count + 1));
      groupOfEntry = Arrays.copyOf(groupOfEntry, 2 * count + 1);
      entries = Arrays.copyOf(entries, groupOfEntry.length * width());
    }
    Arrays.fill(entries, count * width(), (count + 1) * width(), 0);
    groupOfEntry[count] = group;
    entryOfGroup[group] = count;
    return count++;
  }

  /** Each block has its own centres, so that its totals are the same whichever worker reads it. */
  private void finish(int position) {
    if (position < 0) {
      return;
    }
    ends[position] = count;
    for (int aggregate = 0; aggregate < offsets.length - 1; aggregate++) {
      boolean centred =
          offsets[aggregate + 1] - offsets[aggregate] > EstimableAggregate.VAR_POP.totals();
      for (int entry = starts[position]; centred && entry < count; entry++) {
        entries[entry * width() + offsets[aggregate + 1] - 1] =
            centres.take(aggregate, groupOfEntry[entry]);
      }
    }
  }

  /** Adds what this worker found in the block at a position to all the moments. */
  void addTo(
      List<BlockMoments> moments, Collection<JointMoments> joints, int position, int blockRows) {
    for (int entry = starts[position]; entry < ends[position]; entry++) {
      for (int aggregate = 0; aggregate < moments.size(); aggregate++) {
        moments
            .get(aggregate)
            .add(groupOfEntry[entry], entries, entry * width() + offsets[aggregate], blockRows);
      }
      for (JointMoments joint : joints) {
        joint.add(groupOfEntry[entry], entries, entry * width(), offsets, blockRows);
      }
    }
  }

  @Override
  public void close() {
    memory.close();
  }
}
