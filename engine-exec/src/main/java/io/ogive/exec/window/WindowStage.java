package io.ogive.exec.window;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SortKey;
import io.ogive.core.plan.Window;
import io.ogive.core.plan.WindowCall;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RunSorter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Window}. */
public final class WindowStage implements Stage {
  private final PlanNode node;
  private final Window operation;
  private final Stage input;
  private final OperatorContext context;
  private final Stage sorted;
  private final List<Column> sortedColumns;
  private boolean started;

  public WindowStage(PlanNode node, Window operation, Stage input, OperatorContext context) {
    for (WindowCall call : operation.calls()) {
      checkArgument(call.function().equals(WindowFunctions.ROW_NUMBER), "%s is unknown", call);
    }
    this.node = node;
    this.operation = operation;
    this.input = input;
    this.context = context;
    List<Column> inputColumns = node.input(0).outputs();
    List<SortKey> keys =
        Stream.concat(
                operation.partition().stream().map(column -> new SortKey(column, false, false)),
                operation.order().stream())
            .toList();
    if (keys.isEmpty()) {
      this.sorted = input;
      this.sortedColumns = inputColumns;
    } else {
      List<Column> carried = node.outputs().stream().filter(inputColumns::contains).toList();
      ExternalSort sort =
          new ExternalSort(input, inputColumns, keys, carried, RunSorter.ALL_ROWS, context);
      this.sorted = sort;
      this.sortedColumns = sort.columns();
    }
  }

  /** A test of a partition's key drops whole partitions, and changes no value in the others. */
  @Override
  public void restrict(Column column, KeyFilter filter) {
    if (operation.partition().contains(column)) {
      input.restrict(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    boolean first = !started;
    started = true;
    return first;
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    return new Numbering(new BatchStream(sorted, Column.types(sortedColumns), context));
  }

  @Override
  public void close() {
    sorted.close();
  }

  private final class Numbering extends StreamingOperator {
    private final Boundaries partitions = new Boundaries(operation.partition(), sortedColumns);
    private final ColumnPicker outputs;
    private long rowNumber;

    Numbering(Operator rows) {
      super(rows);
      List<Column> available = new ArrayList<>(sortedColumns);
      operation.calls().forEach(call -> available.add(call.output()));
      this.outputs = new ColumnPicker(node.outputs(), available);
    }

    @Override
    public @Nullable Batch next() {
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      boolean[] starts = partitions.starts(batch);
      long[] numbers = new long[batch.size()];
      for (int row = 0; row < numbers.length; row++) {
        rowNumber = starts[row] ? 1 : rowNumber + 1;
        numbers[row] = rowNumber;
      }
      List<Vector> columns = new ArrayList<>(batch.columns());
      columns.addAll(Collections.nCopies(operation.calls().size(), new LongVector(numbers, null)));
      return outputs.pick(new Batch(columns, batch.size()));
    }
  }
}
