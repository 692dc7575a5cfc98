package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SortKey;
import io.ogive.core.plan.Window;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RunSorter;
import java.util.List;
import java.util.stream.Stream;

/** Runs a {@link Window}. */
public final class WindowStage extends SerialStage {
  private final PlanNode node;
  private final Window operation;
  private final Stage input;
  private final OperatorContext context;
  private final Stage sorted;
  private final List<Column> sortedColumns;

  public WindowStage(PlanNode node, Window operation, Stage input, OperatorContext context) {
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
      List<Column> carried =
          Stream.concat(
                  node.outputs().stream().filter(inputColumns::contains),
                  operation.calls().stream().flatMap(call -> call.inputs().stream()))
              .toList();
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
  public Operator newWorker(int worker) {
    Operator rows = new BatchStream(sorted, Column.types(sortedColumns), context);
    return new WindowOperator(
        operation, new Landmarks(rows, sortedColumns, operation), node.outputs(), context);
  }

  @Override
  public void close() {
    sorted.close();
  }
}
