package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The resident rows of a build side, as chunks, numbered through and cut into tasks for workers.
 */
public final class BuildRows {
  /** Enough rows to repay waking a thread. */
  private static final int RUN_ROWS = 32 * 1024;

  /** Consecutive chunks, which hold the rows numbered {@code from} up to {@code to}. */
  record Run(List<Batch> chunks, int from, int to) {}

  private final List<Batch> chunks;
  private final List<Run> runs = new ArrayList<>();
  private final OperatorContext context;
  private final int size;

  public BuildRows(List<Batch> chunks, OperatorContext context) {
    this.chunks = chunks;
    this.context = context;
    int firstChunk = 0;
    int from = 0;
    int to = 0;
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      to += chunks.get(chunk).size();
      if (to - from >= RUN_ROWS || chunk == chunks.size() - 1) {
        runs.add(new Run(chunks.subList(firstChunk, chunk + 1), from, to));
        firstChunk = chunk + 1;
        from = to;
      }
    }
    size = to;
  }

  public int size() {
    return size;
  }

  OperatorContext context() {
    return context;
  }

  public List<Batch> chunks() {
    return chunks;
  }

  void forEachRun(Consumer<Run> task) {
    forEachTask(runs.size(), run -> task.accept(runs.get(run)));
  }

  /** Runs tasks over these rows, on several workers unless the rows are few. */
  void forEachTask(int count, IntConsumer task) {
    if (runs.size() > 1) {
      context.forEachTask(count, task);
    } else {
      IntStream.range(0, count).forEach(task);
    }
  }
}
