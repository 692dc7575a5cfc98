package io.ogive.exec.join.index;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input that can be run again, divided among the phases of a filter. */
final class PhasedInput {
  private final Supplier<Stage> input;
  private final int phases;
  private final int columns;
  private final List<JoinFilter.Dimension> dimensions;
  private final int[] positions;
  private final LongConsumer skipped;

  /**
   * @param input starts a run, which gives the same rows as any other
   * @param skipped is told, by any thread, of the rows that were read and left to other phases
   */
  PhasedInput(Supplier<Stage> input, List<Column> layout, JoinFilter filter, LongConsumer skipped) {
    this.input = input;
    this.phases = filter.phases().size();
    this.columns = layout.size();
    this.dimensions = filter.dimensions();
    this.positions =
        filter.dimensions().stream()
            .mapToInt(each -> ColumnPicker.position(each.column(), layout))
            .toArray();
    this.skipped = skipped;
  }

  int phases() {
    return phases;
  }

  /** A run that returns the rows of the phases from {@code first} to {@code last}. */
  Stage rows(int first, int last) {
    // The last phase is known only by what all the others lack.
    int wanted = last == phases - 1 ? -1 : (2 << last) - (1 << first);
    List<PhaseRanges> tables =
        dimensions.stream().map(each -> new PhaseRanges(each, wanted)).toList();
    return new StreamingStage(input.get()) {
      @Override
      public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
        input.pushRuntimeFilter(column, filter);
      }

      @Override
      public Operator newWorker(int worker) {
        return new Selector(input.newWorker(worker), tables, first, last);
      }
    };
  }

  private final class Selector extends StreamingOperator {
    private final List<PhaseRanges> tables;
    private final int first;
    private final int last;
    private final int[] sets = new int[Batch.MAX_ROWS];
    private final int[] selection = new int[Batch.MAX_ROWS];
    private final List<Gatherer> gatherers = Gatherer.forColumns(columns);

    Selector(Operator input, List<PhaseRanges> tables, int first, int last) {
      super(input);
      this.tables = tables;
      this.first = first;
      this.last = last;
    }

    @Override
    public @Nullable Batch next() {
      for (Batch batch = input.next(); batch != null; batch = input.next()) {
        int count = select(batch);
        skipped.accept(batch.size() - count);
        if (count > 0) {
          return count == batch.size()
              ? batch
              : Gatherer.gather(gatherers, batch, selection, count);
        }
      }
      return null;
    }

    private int select(Batch batch) {
      Arrays.fill(sets, 0, batch.size(), -1);
      for (int i = 0; i < positions.length; i++) {
        tables.get(i).narrow(batch.column(positions[i]), batch.size(), sets);
      }
      int rest = 1 << (phases - 1);
      int count = 0;
      for (int row = 0; row < batch.size(); row++) {
        int phase = Integer.numberOfTrailingZeros(sets[row] | rest);
        selection[count] = row;
        count += ~((phase - first) | (last - phase)) >>> 31;
      }
      return count;
    }
  }
}
