package io.ogive.exec.window;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Window;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.exec.aggregate.Accumulator;
import io.ogive.exec.aggregate.AccumulatorUpdate;
import io.ogive.exec.aggregate.AggregateProgram;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.aggregate.hash.GroupPercentiles;
import io.ogive.exec.aggregate.hash.GroupedRows;
import io.ogive.exec.aggregate.hash.GroupedRows.Piece;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Window} whose calls all aggregate whole partitions, without a sort. The rows are
 * held with the numbers of their partitions, each call is computed once for each partition, and the
 * rows are returned with the results. If they do not fit in memory, a {@link WindowStage} takes
 * over.
 */
final class PartitionTotalsStage implements Stage {
  /** Fewer rows are sorted in no time, and then come by partition, which is easier to read. */
  private static final int FEWEST_ROWS = 16 * Batch.MAX_ROWS;

  private final PlanNode node;
  private final Window window;
  private final Stage input;
  private final OperatorContext context;
  private final List<AggregateCall> calls;
  private final GroupedRows rows;
  private final Reservation textMemory;
  private @Nullable Stage output;

  PartitionTotalsStage(PlanNode node, Window window, Stage input, OperatorContext context) {
    this.node = node;
    this.window = window;
    this.input = input;
    this.context = context;
    this.calls =
        window.calls().stream()
            .map(
                call ->
                    new AggregateCall(
                        call.output(), call.function(), call.arguments(), false, call.filter()))
            .toList();
    // A key follows from its partition, but for a double, whose zero has two signs.
    Stream<Column> passing =
        node.outputs().stream()
            .filter(node.input(0).outputs()::contains)
            .filter(
                column ->
                    !window.partition().contains(column)
                        || column.type().layout() == Layout.DOUBLE);
    Stream<Column> read = window.calls().stream().flatMap(call -> call.inputs().stream());
    this.rows =
        new GroupedRows(
            window.partition(), Stream.concat(passing, read).distinct().toList(), context);
    this.textMemory = context.memory().newReservation();
  }

  /** Whether the window is of this kind, and its rows are many but expected to fit in memory. */
  static boolean suits(PlanNode node, Window window, OperatorContext context) {
    PlanNode input = node.input(0);
    double count = input.estimate().rows();
    return !window.partition().isEmpty()
        && window.order().isEmpty()
        && window.calls().stream().allMatch(call -> totalsPartition(call, context))
        && count >= FEWEST_ROWS
        && count * input.outputs().size() * Long.BYTES < context.memory().allowance();
  }

  /** With no order, all rows of a partition are peers. */
  private static boolean totalsPartition(WindowCall call, OperatorContext context) {
    WindowFrame frame = call.frame();
    boolean whole =
        frame.equals(WindowFrame.DEFAULT)
            || (frame.start().kind() == WindowFrame.Kind.UNBOUNDED_PRECEDING
                && frame.end().kind() == WindowFrame.Kind.UNBOUNDED_FOLLOWING);
    Signature function = call.function();
    return whole
        && frame.exclusion() == WindowFrame.Exclusion.NO_OTHERS
        && context.functions().has(FunctionKind.AGGREGATE, function.name())
        && (!function.has(Signature.Trait.SORTS) || function.has(Signature.Trait.SELECTS));
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (window.partition().contains(column)) {
      input.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    if (output == null) {
      context.drainWithinMemory(input, () -> rows.newSink(node.input(0).outputs()));
      List<Vector> totals = totals();
      output =
          totals == null
              ? new WindowStage(node, window, rows.read(), rows.columns(), context)
              : withTotals(totals);
    }
    return output.nextPhase();
  }

  /** Each call's value by partition, or null if the rows have gone to disk. */
  private @Nullable List<Vector> totals() {
    List<AggregateCall> selected =
        calls.stream().filter(call -> call.function().has(Signature.Trait.SELECTS)).toList();
    List<AggregateCall> accumulated =
        calls.stream().filter(call -> !selected.contains(call)).toList();
    AggregateProgram program =
        new AggregateProgram(new HashAggregate(window.partition(), accumulated), context);
    // The accumulators have room for up to twice the partitions.
    if (!rows.number(
        selected.isEmpty() ? 0 : GroupPercentiles.BYTES_PER_ROW,
        2L * program.layout().stateBytes()
            + GroupPercentiles.bytesPerGroup(calls.size(), context))) {
      return null;
    }
    GroupPercentiles percentiles = new GroupPercentiles(rows, context);
    Batch sums =
        selected.stream().allMatch(percentiles::canCompute)
            ? accumulate(program, accumulated)
            : null;
    if (sums == null) {
      textMemory.close();
      rows.spill();
      return null;
    }
    return calls.stream()
        .map(
            call ->
                selected.contains(call)
                    ? percentiles.compute(call)
                    : sums.column(accumulated.indexOf(call)))
        .toList();
  }

  /** The results by partition, or null if there is no memory for their text. */
  private @Nullable Batch accumulate(AggregateProgram program, List<AggregateCall> accumulated) {
    StateLayout layout = program.layout();
    List<Accumulator> accumulators = layout.newAccumulators();
    int groups = rows.groups();
    accumulators.forEach(each -> each.grow(IntMath.ceilingPowerOfTwo(Math.max(1, groups))));
    AccumulatorUpdate update = program.newUpdate(AggregateProgram.ALL_ROWS, rows.values());
    for (Piece piece : rows.pieces()) {
      context.checkCancelled();
      update.apply(accumulators, piece.groups(), piece.values());
      if (!textMemory.tryResize(
          2 * accumulators.stream().mapToLong(Accumulator::textBytes).sum())) {
        return null;
      }
    }
    BatchBuilder results =
        new BatchBuilder(accumulated.stream().map(call -> call.output().type()).toList());
    results.ensureCapacity(groups);
    List<Gatherer> buffers = Gatherer.forColumns(layout.types().size());
    for (int first = 0; first < groups; first += Batch.MAX_ROWS) {
      int[] some = IntStream.range(first, Math.min(groups, first + Batch.MAX_ROWS)).toArray();
      int keys = window.partition().size();
      List<Vector> state =
          new ArrayList<>(
              Gatherer.gather(buffers.subList(0, keys), rows.keys(), some, some.length).columns());
      state.addAll(layout.state(accumulators, some, some.length, buffers));
      List<Vector> finished = program.finish(new Batch(state, some.length)).columns();
      results.append(new Batch(finished.subList(keys, finished.size()), some.length));
    }
    return results.build();
  }

  private Stage withTotals(List<Vector> totals) {
    List<Column> available = new ArrayList<>(rows.values());
    List<Vector> byPartition = new ArrayList<>();
    Batch keys = rows.keys();
    for (Column column : node.outputs()) {
      if (!available.contains(column)) {
        available.add(column);
        int key = window.partition().indexOf(column);
        byPartition.add(
            key >= 0
                ? keys.column(key)
                : totals.get(Lists.transform(calls, AggregateCall::output).indexOf(column)));
      }
    }
    ColumnPicker outputs = new ColumnPicker(node.outputs(), available);
    return new BatchesStage(
        Lists.transform(
            rows.pieces(),
            piece -> {
              int size = piece.values().size();
              List<Vector> columns = new ArrayList<>(piece.values().columns());
              byPartition.forEach(each -> columns.add(Gatherer.copy(each, piece.groups(), size)));
              return outputs.pick(new Batch(columns, size));
            }));
  }

  @Override
  public int parallelism() {
    return Objects.requireNonNull(output).parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return Objects.requireNonNull(output).newWorker(worker);
  }

  @Override
  public void close() {
    try (input;
        rows;
        textMemory;
        Stage unused = output) {
      // Closing is all.
    }
  }
}
