package io.ogive.exec.online.sample;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.hash.GroupNumbers;
import io.ogive.exec.aggregate.hash.HashAggregateStage;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The groups of one ONLINE query, which its sampler fills and its reporter reads. */
public final class SampledGroups implements AutoCloseable {
  private final OnlineAggregate operation;
  private final List<Column> layout;
  private final ColumnPicker keyColumns;
  private final GroupNumbers numbers;
  private final HashAggregateStage exact;
  private final Reservation memory;
  private final List<RowTerms> terms = new CopyOnWriteArrayList<>();
  private long bytesPerGroup;

  /** The rows that it is given have the outputs of the node's input. */
  public SampledGroups(PlanNode node, OnlineAggregate operation, OperatorContext context) {
    this.operation = operation;
    this.layout = node.input(0).outputs();
    this.keyColumns = new ColumnPicker(operation.keys(), layout);
    this.numbers = new GroupNumbers(Column.types(operation.keys()), context);
    this.exact =
        new HashAggregateStage(
            node,
            new HashAggregate(operation.keys(), operation.aggregates()),
            new BatchesStage(List.of()),
            context);
    this.memory = context.memory().newReservation();
  }

  public List<EstimableAggregate> statistics() {
    return operation.aggregates().stream().map(EstimableAggregate::of).toList();
  }

  /** The lists of aggregates that meet in one formula, each in the order of first occurrence. */
  public List<List<Integer>> combinations() {
    return operation.estimands().stream()
        .map(estimand -> estimand.formula().aggregates())
        .filter(aggregates -> aggregates.size() > 1)
        .distinct()
        .toList();
  }

  /** Has so much more memory reserved for each group, for what the caller keeps on it. */
  public synchronized void reservePerGroup(long bytes) {
    bytesPerGroup += bytes;
  }

  /**
   * Writes each row's group. Groups are numbered from 0 as any thread first meets them.
   *
   * @throws OgiveException if the groups outgrow the memory
   */
  public synchronized void number(Batch rows, int[] groups) {
    int before = numbers.size();
    numbers.number(keyColumns.pick(rows), groups);
    // Arrays that grow by doubling have up to twice the room that they use.
    if (numbers.size() > before
        && !memory.tryResize(2 * (numbers.usedBytes() + numbers.size() * bytesPerGroup))) {
      throw new OgiveException(
          ErrorCode.OUT_OF_MEMORY,
          "ONLINE keeps every group in memory, and %d groups are too many for memory_limit; raise it, or run the query without ONLINE"
              .formatted(numbers.size()));
    }
  }

  /** The keys of all groups by number, while no worker runs. */
  public synchronized Batch keys() {
    return numbers.keys();
  }

  /** Terms for one worker, to be kept for the whole query. A group's totals need one centre. */
  public RowTerms newTerms(VarianceCentres centres) {
    RowTerms made = new RowTerms(operation.aggregates(), layout, centres);
    terms.add(made);
    return made;
  }

  /** The least value that any terms have met, while no worker runs. */
  public double leastSeen(int aggregate) {
    return terms.stream()
        .mapToDouble(own -> own.least(aggregate))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /** Likewise the greatest. */
  public double greatestSeen(int aggregate) {
    return terms.stream()
        .mapToDouble(own -> own.greatest(aggregate))
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  /** Where a worker puts rows for the exact answer. Each row of the input must go to one, once. */
  public Consumer<Batch> exact(int worker) {
    return exact.inputSink(worker);
  }

  /** The keys and aggregates of the rows that went to {@link #exact}. No more may be added. */
  public Stage exactAnswer() {
    memory.close();
    return exact;
  }

  @Override
  public void close() {
    try (exact;
        memory) {
      numbers.close();
    }
  }
}
