package io.ogive.exec.aggregate.ordered;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.OrderedAggregate;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.OrderedAccumulator;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.KeyChangeFinder;
import io.ogive.exec.sort.RunSorter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs an {@link OrderedAggregate}. */
public final class OrderedAggregateStage extends SerialStage {
  private final List<Column> wanted;
  private final OrderedAggregate operation;
  private final OperatorContext context;
  private final Stage sorted;
  private final List<Column> layout;

  public OrderedAggregateStage(
      OrderedAggregate operation,
      Stage input,
      List<Column> inputColumns,
      List<Column> outputs,
      OperatorContext context) {
    this.wanted = outputs;
    this.operation = operation;
    this.context = context;

    List<SortKey> keys =
        Stream.concat(
                operation.keys().stream().map(key -> new SortKey(key, false, false)),
                operation.order().stream())
            .toList();
    Set<Column> needed = new HashSet<>(outputs);
    keys.forEach(key -> needed.add(key.column()));
    operation.aggregates().forEach(call -> needed.addAll(call.inputs()));
    this.layout =
        keys.isEmpty() ? inputColumns : inputColumns.stream().filter(needed::contains).toList();
    this.sorted =
        keys.isEmpty()
            ? input
            : new ExternalSort(input, inputColumns, keys, layout, RunSorter.ALL_ROWS, context);
  }

  @Override
  public Operator newWorker(int worker) {
    return new Folding(new BatchStream(sorted, Column.types(layout), context));
  }

  @Override
  public void close() {
    sorted.close();
  }

  /** Only the next batch tells whether a batch's last row ends its group, so that row waits. */
  private final class Folding extends StreamingOperator {
    private final KeyChangeFinder groups = new KeyChangeFinder(operation.keys(), layout);
    private final List<AggregateInput> feeds =
        operation.aggregates().stream().map(AggregateInput::new).toList();
    private final BatchBuilder waiting = new BatchBuilder(Column.types(layout));
    private final BatchBuilder rows = new BatchBuilder(Column.types(layout));
    private final ColumnPicker outputs =
        new ColumnPicker(
            wanted,
            Stream.concat(
                    layout.stream(), operation.aggregates().stream().map(AggregateCall::output))
                .toList());
    private boolean ended;

    Folding(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      rows.clear();
      feeds.forEach(feed -> feed.results.clear());
      while (rows.size() == 0 && !ended) {
        advance(input.next());
      }
      if (rows.size() == 0) {
        return null;
      }
      List<Vector> columns = new ArrayList<>(rows.view().columns());
      feeds.forEach(feed -> columns.add(feed.results.view()));
      return outputs.pick(new Batch(columns, rows.size()));
    }

    private void advance(@Nullable Batch batch) {
      boolean first = waiting.size() == 0;
      if (!first) {
        rows.append(waiting.view());
        waiting.clear();
      }
      if (batch == null) {
        ended = true;
        if (!first) {
          feeds.forEach(feed -> feed.fold.finish(feed.results));
        }
        return;
      }
      boolean[] starts = groups.starts(batch);
      feeds.forEach(feed -> feed.add(batch, starts, first));
      rows.append(batch, 0, batch.size() - 1);
      waiting.append(batch, batch.size() - 1, 1);
    }
  }

  /** Gives one aggregate the rows that count for it. */
  private final class AggregateInput {
    private final OrderedAccumulator fold;
    private final VectorBuilder results;
    private final ColumnPicker arguments;
    private final @Nullable Column filter;
    private final @Nullable KeyChangeFinder distinct;
    private final int[] selection = new int[Batch.MAX_ROWS];

    AggregateInput(AggregateCall call) {
      this.fold = AggregateFunction.newFold(call.function(), context);
      this.results = VectorBuilder.of(call.output().type());
      this.arguments = new ColumnPicker(call.arguments(), layout);
      this.filter = call.filter();
      this.distinct =
          call.distinct()
              ? new KeyChangeFinder(
                  operation.order().stream().map(SortKey::column).toList(), layout)
              : null;
    }

    /** Appends a result for the row before each of the batch's rows. */
    void add(Batch batch, boolean[] starts, boolean first) {
      List<Vector> values = arguments.pick(batch).columns();
      LongVector passes = filter == null ? null : (LongVector) batch.column(layout.indexOf(filter));
      boolean[] differs = distinct == null ? null : distinct.starts(batch);
      int count = 0;
      for (int row = 0; row < batch.size(); row++) {
        if (row > 0 || !first) {
          if (starts[row]) {
            fold.add(values, selection, count);
            fold.finish(results);
            count = 0;
          } else {
            results.appendNull();
          }
        }
        if ((passes == null || (!passes.isNull(row) && passes.values()[row] != 0))
            && (differs == null || differs[row] || starts[row])) {
          selection[count++] = row;
        }
      }
      fold.add(values, selection, count);
    }
  }
}
