package io.ogive.exec.window;

import com.google.common.collect.Streams;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Window;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.PartitionSort;
import io.ogive.exec.sort.RunSorter;
import java.util.List;
import java.util.stream.Stream;

/** Runs a {@link Window}. Where there are many rows, workers take whole partitions each. */
public final class WindowStage implements Stage {
  /** Each partition's heap has room for all wanted rows, which most partitions would not fill. */
  private static final long MOST_TOP_ROWS = 1000;

  private final PlanNode node;
  private final Window operation;
  private final Stage source;
  private final Stage input;
  private final OperatorContext context;
  private final Stage sorted;
  private final List<Column> sortedColumns;

  /** The stage for a window, which sorts only if it must. */
  public static Stage of(PlanNode node, Window operation, Stage input, OperatorContext context) {
    return PartitionTotalsStage.suits(node, operation, context)
        ? new PartitionTotalsStage(node, operation, input, context)
        : new WindowStage(node, operation, input, node.input(0).outputs(), context);
  }

  WindowStage(
      PlanNode node,
      Window operation,
      Stage rows,
      List<Column> inputColumns,
      OperatorContext context) {
    this.node = node;
    this.operation = operation;
    this.input =
        operation.top() != null
                && context.evaluate(operation.top()) instanceof Long top
                && top > 0
                && top <= MOST_TOP_ROWS
            ? new PartitionTopStage(rows, inputColumns, operation, top.intValue(), context)
            : rows;
    this.source = rows;
    this.context = context;

    List<SortKey> keys =
        Stream.concat(
                operation.partition().stream().map(column -> new SortKey(column, false, false)),
                operation.order().stream())
            .toList();
    this.sortedColumns = keys.isEmpty() ? inputColumns : carried(keys);
    if (keys.isEmpty()) {
      this.sorted = SerialStage.of(input, node.input(0).outputTypes(), context);
    } else if (!operation.partition().isEmpty()
        && PartitionSort.pays(node.input(0).estimate().rows(), context)) {
      this.sorted =
          new PartitionSort(
              input,
              inputColumns,
              operation.partition(),
              keys,
              sortedColumns,
              PartitionSort.shareCount(context, 1),
              context);
    } else {
      this.sorted =
          new ExternalSort(input, inputColumns, keys, sortedColumns, RunSorter.ALL_ROWS, context);
    }
  }

  private List<Column> carried(List<SortKey> keys) {
    return Streams.concat(
            node.outputs().stream().filter(node.input(0).outputs()::contains),
            operation.calls().stream().flatMap(call -> call.inputs().stream()),
            keys.stream().map(SortKey::column))
        .distinct()
        .toList();
  }

  /** A test of a partition's key drops whole partitions, and changes no value in the others. */
  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (operation.partition().contains(column)) {
      source.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    return sorted.nextPhase();
  }

  @Override
  public int parallelism() {
    return sorted.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    BoundaryColumns rows = new BoundaryColumns(sorted.newWorker(worker), sortedColumns, operation);
    return new WindowOperator(operation, rows, node.outputs(), context);
  }

  @Override
  public void close() {
    sorted.close();
  }
}
