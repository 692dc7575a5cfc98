package io.ogive.exec.aggregate.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.AccumulatorUpdate;
import io.ogive.exec.aggregate.AggregateProgram;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs a {@link HashAggregate}. */
public final class HashAggregateStage implements Stage {
  private final List<Column> keys;
  private final List<Column> inputColumns;
  private final Stage input;
  private final OperatorContext context;
  private final AggregateProgram program;
  private final Reservation filterMemory;
  private final ParallelAggregation groups;

  /** For each DISTINCT source of the program, the grouping that removes its duplicates. */
  private final Map<List<Column>, ParallelAggregation> distinctRows = new LinkedHashMap<>();

  private final @Nullable PercentileSource percentiles;
  private boolean filled;

  public HashAggregateStage(
      PlanNode node, HashAggregate operation, Stage input, OperatorContext context) {
    this.keys = operation.keys();
    this.inputColumns = node.input(0).outputs();
    this.input = input;
    this.context = context;
    this.program = new AggregateProgram(operation, context);
    this.filterMemory = context.memory().newReservation();
    LargeGroups large = LargeGroups.of(operation, context.memory().allowance(), filterMemory);
    this.groups = new ParallelAggregation(program.layout(), large, context);
    this.percentiles =
        program.percentiles().isEmpty()
            ? null
            : new PercentileSource(keys, program.percentiles(), context);
    for (List<Column> source : sourcesFedByInput()) {
      if (!source.equals(AggregateProgram.ALL_ROWS)) {
        distinctRows.put(
            source,
            new ParallelAggregation(
                StateLayout.ofKeys(Column.types(source)), LargeGroups.NONE, context));
      }
    }
  }

  private List<List<Column>> sourcesFedByInput() {
    return program.sources().stream()
        .filter(source -> !program.percentiles().containsKey(source))
        .toList();
  }

  /** All rows of a group have its key, so a test of the key drops whole groups. */
  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (keys.contains(column)) {
      input.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    if (!filled) {
      filled = true;
      drain(input, this::inputSink);
      if (percentiles != null) {
        percentiles.finish(this::drainSource);
      }
      distinctRows.forEach(this::drainSource);
    }
    return groups.nextPhase();
  }

  private void drainSource(List<Column> source, Stage rows) {
    drain(rows, worker -> sink(source, source, worker));
  }

  private void drain(Stage rows, IntFunction<Consumer<Batch>> sinkOfWorker) {
    AtomicInteger workers = new AtomicInteger();
    context.drainWithinMemory(rows, () -> sinkOfWorker.apply(workers.getAndIncrement()));
  }

  /** Where one worker may add rows to those of the input, before the first phase. */
  public Consumer<Batch> inputSink(int worker) {
    List<Consumer<Batch>> sinks = new ArrayList<>();
    if (percentiles != null) {
      sinks.add(percentiles.newSink(inputColumns));
    }
    for (List<Column> source : sourcesFedByInput()) {
      ParallelAggregation distinct = distinctRows.get(source);
      sinks.add(
          distinct == null
              ? sink(source, inputColumns, worker)
              : feed(
                  distinct.localSink(worker),
                  new ColumnPicker(source, inputColumns),
                  (accumulators, found, rows) -> {}));
    }
    return batch -> sinks.forEach(sink -> sink.accept(batch));
  }

  private Consumer<Batch> sink(List<Column> source, List<Column> layout, int worker) {
    LocalSink localSink = groups.localSink(worker);
    localSink.claimShare(program.sources().size());
    List<Column> columns = program.columns(source);
    return feed(localSink, new ColumnPicker(columns, layout), program.newUpdate(source, columns));
  }

  private static Consumer<Batch> feed(
      LocalSink localSink, ColumnPicker columns, AccumulatorUpdate update) {
    return batch -> localSink.add(columns.pick(batch), update);
  }

  @Override
  public int parallelism() {
    return groups.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return new StreamingOperator(groups.newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        Batch state = input.next();
        return state == null ? null : program.finish(state);
      }
    };
  }

  @Override
  public void close() {
    try (input;
        filterMemory;
        percentiles;
        groups) {
      distinctRows.values().forEach(ParallelAggregation::close);
    }
  }
}
