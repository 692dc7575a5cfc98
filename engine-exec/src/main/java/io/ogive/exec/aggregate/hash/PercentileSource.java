package io.ogive.exec.aggregate.hash;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.OrderedAggregate;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.aggregate.ordered.OrderedAggregateStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.PermutedRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Computes a grouping's percentiles, as rows that the grouping then picks up: by selection if the
 * values fit in memory, and otherwise by a sort for each order.
 */
final class PercentileSource implements AutoCloseable {
  private final List<Column> keys;
  private final Map<List<Column>, List<AggregateCall>> sources;
  private final List<AggregateCall> calls;
  private final OperatorContext context;
  private final GroupedRows rows;

  /** The sources are those of {@link AggregateProgram#percentiles}. */
  PercentileSource(
      List<Column> keys, Map<List<Column>, List<AggregateCall>> sources, OperatorContext context) {
    this.keys = keys;
    this.sources = sources;
    this.calls = sources.values().stream().flatMap(List::stream).toList();
    this.context = context;
    this.rows =
        new GroupedRows(
            keys,
            calls.stream().flatMap(call -> call.inputs().stream()).distinct().toList(),
            context);
  }

  Consumer<Batch> newSink(List<Column> layout) {
    return rows.newSink(layout);
  }

  /** Ends the input, and hands over each source with its rows, which the consumer closes. */
  void finish(BiConsumer<List<Column>, Stage> consumer) {
    Map<List<Column>, Stage> selected = new HashMap<>();
    if (rows.number(
        GroupPercentiles.BYTES_PER_ROW, GroupPercentiles.bytesPerGroup(calls.size(), context))) {
      GroupPercentiles percentiles = new GroupPercentiles(rows, context);
      if (calls.stream().allMatch(percentiles::canCompute)) {
        sources.forEach((source, own) -> selected.put(source, select(own, percentiles)));
      } else {
        rows.spill();
      }
    }
    sources.forEach(
        (source, own) ->
            consumer.accept(source, selected.isEmpty() ? sort(source, own) : selected.get(source)));
    rows.close();
  }

  private Stage select(List<AggregateCall> own, GroupPercentiles percentiles) {
    List<Vector> columns = new ArrayList<>(rows.keys().columns());
    own.forEach(call -> columns.add(percentiles.compute(call)));
    Batch all = new Batch(columns, rows.groups());
    return new SerialStage() {
      @Override
      public Operator newWorker(int worker) {
        return new PermutedRows(
            all, Selections.identity(all.size()), all.size(), Gatherer.forColumns(columns.size()));
      }

      @Override
      public void close() {}
    };
  }

  private Stage sort(List<Column> source, List<AggregateCall> own) {
    return new OrderedAggregateStage(
        new OrderedAggregate(keys, own.get(0).order(), own),
        rows.read(),
        rows.columns(),
        source,
        context);
  }

  @Override
  public void close() {
    rows.close();
  }
}
