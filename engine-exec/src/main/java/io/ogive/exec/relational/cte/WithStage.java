package io.ogive.exec.relational.cte;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RowSource;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.RowStore;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes a query's rows on, and keeps the rows of a CTE for the scans in it. */
public final class WithStage implements Stage {
  /** In memory, a recursive item is computed ahead of its scans by one row in so many. */
  private static final int ROWS_PER_ROW_AHEAD = 1024;

  private final List<Type> types;
  private final Supplier<Stage> item;
  private final boolean recursive;
  private final OperatorContext context;
  private final RowChunks chunks = new RowChunks();
  private final Stage query;
  private @Nullable BatchStream stream;
  private long rows;
  private boolean spilled;
  private boolean ended;

  /**
   * Each function starts an input: the query with a source for its scans, and the item.
   *
   * @param recursive whether the item may be endless, and so is computed only as far as it is read.
   *     Any other is computed at once, which frees its operators' memory soonest
   */
  public WithStage(
      PlanNode node,
      Function<RowSource, Stage> query,
      Supplier<Stage> item,
      boolean recursive,
      OperatorContext context) {
    this.types = node.input(1).outputTypes();
    this.item = item;
    this.recursive = recursive;
    this.context = context;
    this.query = query.apply(Scan::new);
  }

  /**
   * Scans beneath a correlated join ask from several threads. A failure ends the whole statement.
   */
  private synchronized @Nullable RowStore chunk(int index) {
    if (index == chunks.size() && !ended) {
      RowStore chunk = new RowStore(types, context);
      if (recursive) {
        fillSome(chunk);
      } else {
        context.<Consumer<Batch>>drainWithinMemory(item.get(), () -> chunk::add);
        ended = true;
      }
      chunks.add(chunk);
    }
    return index < chunks.size() ? chunks.get(index) : null;
  }

  /** On disk each chunk takes a page at least, so there they double. */
  private void fillSome(RowStore chunk) {
    if (stream == null) {
      stream = new BatchStream(item.get(), types, context);
    }
    long enough = rows + (spilled ? rows : rows / ROWS_PER_ROW_AHEAD);
    while (!ended && rows <= enough) {
      Batch batch = stream.next();
      if (batch == null) {
        ended = true;
      } else {
        chunk.add(batch);
        rows += batch.size();
      }
    }
    spilled |= chunk.hasSpilled();
  }

  /** One pass over the item's rows, chunk by chunk. */
  private final class Scan implements Stage {
    private final OperatorContext reader;
    private Stage reading = new ConcatenatedStage(List.of());
    private int nextChunk;

    Scan(OperatorContext reader) {
      this.reader = reader;
    }

    @Override
    public boolean nextPhase() {
      while (!reading.nextPhase()) {
        RowStore chunk = chunk(nextChunk);
        if (chunk == null) {
          return false;
        }
        nextChunk++;
        reading.close();
        reading = chunk.read(reader);
      }
      return true;
    }

    @Override
    public int parallelism() {
      return reading.parallelism();
    }

    @Override
    public Operator newWorker(int worker) {
      return reading.newWorker(worker);
    }

    @Override
    public void close() {
      reading.close();
    }
  }

  @Override
  public boolean nextPhase() {
    return query.nextPhase();
  }

  @Override
  public int parallelism() {
    return query.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return query.newWorker(worker);
  }

  @Override
  public void close() {
    try (chunks;
        BatchStream unused = stream) {
      query.close();
    }
  }
}
