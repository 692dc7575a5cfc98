package io.ogive.exec.aggregate;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The accumulators that a plan node's aggregates need, what feeds each, and how results follow. */
public final class AggregateProgram {
  /** Stands for the input itself among the sources of rows. */
  public static final List<Column> ALL_ROWS = List.of();

  /**
   * One accumulator.
   *
   * @param source {@link #ALL_ROWS}, the columns over whose distinct values it runs, or one of the
   *     {@link #percentiles}
   */
  private record Slot(
      List<Column> source, @Nullable Column filter, AccumulatorKind kind, List<Column> arguments) {
    Accumulator create() {
      return kind.create(Column.types(arguments));
    }
  }

  private record Result(Signature function, AggregateFormula formula, List<Integer> slots) {}

  private final List<Column> keys;
  private final List<Slot> slots = new ArrayList<>();
  private final List<Result> results = new ArrayList<>();
  private final Map<List<Column>, List<AggregateCall>> percentiles = new LinkedHashMap<>();
  private final StateLayout layout;

  public AggregateProgram(HashAggregate operation, OperatorContext context) {
    this.keys = operation.keys();
    Map<Slot, Integer> numbers = new LinkedHashMap<>();
    Map<List<SortKey>, List<AggregateCall>> byOrder = new LinkedHashMap<>();
    operation.aggregates().stream()
        .filter(call -> call.function().has(Signature.Trait.SELECTS))
        .forEach(
            call -> byOrder.computeIfAbsent(call.order(), unused -> new ArrayList<>()).add(call));
    byOrder.values().forEach(calls -> percentiles.put(resultColumns(calls), calls));
    for (AggregateCall call : operation.aggregates()) {
      if (call.function().has(Signature.Trait.SELECTS)) {
        Slot slot =
            new Slot(
                resultColumns(Objects.requireNonNull(byOrder.get(call.order()))),
                null,
                AccumulatorKind.LEAST,
                List.of(call.output()));
        results.add(
            new Result(
                call.function(),
                AggregateFormulas.LEAST,
                List.of(numbers.computeIfAbsent(slot, unused -> numbers.size()))));
        continue;
      }
      AggregateFormula formula = AggregateFunction.formula(call.function(), context);
      List<Column> source =
          call.distinct() && !call.arguments().isEmpty() ? distinctColumns(keys, call) : ALL_ROWS;
      List<Integer> used = new ArrayList<>();
      for (AccumulatorKind kind : formula.accumulators()) {
        Slot slot =
            new Slot(
                source, call.filter(), kind, kind.readsArguments() ? call.arguments() : List.of());
        used.add(numbers.computeIfAbsent(slot, unused -> numbers.size()));
      }
      results.add(new Result(call.function(), formula, used));
    }
    slots.addAll(numbers.keySet());
    this.layout =
        new StateLayout(
            Column.types(keys),
            slots.stream().<Supplier<Accumulator>>map(slot -> slot::create).toList());
  }

  /** With the filter among them, a value has one row that passes it, and no group is lost. */
  private static List<Column> distinctColumns(List<Column> keys, AggregateCall call) {
    return keysAnd(keys, call.inputs().stream());
  }

  private List<Column> resultColumns(List<AggregateCall> calls) {
    return keysAnd(keys, calls.stream().map(AggregateCall::output));
  }

  /**
   * The sources whose rows are the finished values of percentiles, each with its calls, which have
   * one order.
   */
  public Map<List<Column>, List<AggregateCall>> percentiles() {
    return percentiles;
  }

  private static List<Column> keysAnd(List<Column> keys, Stream<Column> others) {
    return Stream.concat(keys.stream(), others.distinct().filter(column -> !keys.contains(column)))
        .toList();
  }

  public StateLayout layout() {
    return layout;
  }

  /** Where rows come from. Each source has a row of every group. */
  public List<List<Column>> sources() {
    return slots.isEmpty()
        ? List.of(ALL_ROWS)
        : slots.stream().map(Slot::source).distinct().toList();
  }

  /** The columns that a source's rows must have, the keys first. */
  public List<Column> columns(List<Column> source) {
    return keysAnd(
        keys,
        slots.stream()
            .filter(slot -> slot.source().equals(source))
            .flatMap(
                slot ->
                    Stream.concat(slot.arguments().stream(), Stream.ofNullable(slot.filter()))));
  }

  /** One worker's update for the rows of a source, which have these columns. */
  public AccumulatorUpdate newUpdate(List<Column> source, List<Column> columns) {
    Map<Optional<Column>, List<RowUpdate.Target>> byFilter = new LinkedHashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (slot.source().equals(source)) {
        byFilter
            .computeIfAbsent(Optional.ofNullable(slot.filter()), unused -> new ArrayList<>())
            .add(
                new RowUpdate.Target(
                    i,
                    new ColumnPicker(slot.arguments(), columns),
                    slot.kind().gainsFromFewGroups()));
      }
    }
    List<AccumulatorUpdate> updates = new ArrayList<>();
    byFilter.forEach(
        (filter, targets) -> {
          AccumulatorUpdate update = new RowUpdate(targets, keys.isEmpty());
          updates.add(
              filter.isEmpty()
                  ? update
                  : new FilteredUpdate(columns.indexOf(filter.get()), columns.size(), update));
        });
    return (accumulators, groups, rows) ->
        updates.forEach(update -> update.apply(accumulators, groups, rows));
  }

  /** Turns the state rows of complete groups into the node's output. */
  public Batch finish(Batch state) {
    List<Vector> columns = new ArrayList<>(layout.keys(state).columns());
    for (Result result : results) {
      List<Vector> parts = new ArrayList<>();
      result.slots().forEach(slot -> parts.addAll(layout.partOf(slot, state.columns())));
      columns.add(result.formula().finisher().finish(result.function(), parts, state.size()));
    }
    return new Batch(columns, state.size());
  }
}
