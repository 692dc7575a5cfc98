package io.ogive.core.statistics;

import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Builds a table's statistics in one pass. Each worker has its own, and they are merged at the end.
 * The result depends only on the seed and on which collector was given which batches.
 */
public final class StatisticsCollector {
  private final List<Type> types;
  private final List<ColumnCollector> columns;
  private final RowSampler sampler;
  private final StrideSampler draws = new StrideSampler();
  private long[] hashes = {};
  private long random;
  private long rows;

  /** A collector of the finest statistics, whatever memory they take. */
  public StatisticsCollector(List<Type> types, long seed) {
    this(types, seed, StatisticsTarget.finest(types));
  }

  StatisticsCollector(List<Type> types, long seed, StatisticsTarget resolution) {
    this.types = List.copyOf(types);
    this.columns = types.stream().map(type -> new ColumnCollector(type, resolution)).toList();
    this.sampler = new RowSampler(this.types, resolution.sampleDivisor());
    this.random = seed;
  }

  public void add(Batch batch) {
    int size = batch.size();
    if (size == 0) {
      return;
    }
    if (hashes.length < size) {
      hashes = new long[size];
    }
    sampler.begin(size);
    for (int ordinal = 0; ordinal < columns.size(); ordinal++) {
      Vector vector = batch.column(ordinal);
      ColumnCollector column = columns.get(ordinal);
      // Stirring in the data keeps collectors with one seed from drawing the same positions.
      random =
          Hashing.ofLong(random ^ (vector.isNull(size / 2) ? 0 : Hashing.ofRow(vector, size / 2)));
      column.add(vector, size, random, draws);
      if (!column.isSettled() || sampler.samplesKeys(ordinal)) {
        Hashing.hash(vector, size, hashes);
        column.addToSketch(vector, hashes, size);
        sampler.offerKeys(ordinal, hashes, size);
      }
    }
    sampler.finishBatch(batch, random);
    rows += size;
  }

  /**
   * Takes in what another collector of the same types has seen. That one must not be used again.
   */
  public void merge(StatisticsCollector other) {
    for (int ordinal = 0; ordinal < columns.size(); ordinal++) {
      columns.get(ordinal).merge(other.columns.get(ordinal));
    }
    sampler.merge(other.sampler);
    rows += other.rows;
  }

  public TableStatistics finish() {
    return finish(Map.of());
  }

  /** The statistics, with the histograms chosen for the columns at some positions. */
  public TableStatistics finish(Map<Integer, HistogramChoice> choices) {
    return finish(choices, (count, task) -> IntStream.range(0, count).forEach(task));
  }

  /** The same, with a runner of the tasks 0 to n - 1 that may use several threads. */
  public TableStatistics finish(
      Map<Integer, HistogramChoice> choices, BiConsumer<Integer, IntConsumer> runner) {
    RowSample sample = sampler.finish();
    ColumnStatistics[] finished = new ColumnStatistics[columns.size()];
    runner.accept(
        finished.length,
        ordinal ->
            finished[ordinal] =
                columns.get(ordinal).finish(rows, sample, ordinal, choices.get(ordinal)));
    return new TableStatistics(rows, types, List.of(finished), sample);
  }
}
