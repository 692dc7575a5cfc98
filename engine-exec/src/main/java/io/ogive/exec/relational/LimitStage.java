package io.ogive.exec.relational;

import io.ogive.core.plan.Limit;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Returns a range of its input's rows, and stops the input as soon as it has them. */
public final class LimitStage extends SerialStage {
  private final PlanNode node;
  private final Limit limit;
  private final BatchStream rows;
  private final OperatorContext context;

  public LimitStage(PlanNode node, Limit limit, Stage input, OperatorContext context) {
    this.node = node;
    this.limit = limit;
    this.rows = new BatchStream(input, node.outputTypes(), context);
    this.context = context;
  }

  @Override
  public Operator newWorker(int worker) {
    List<Gatherer> gatherers = Gatherer.forColumns(node.outputs().size());
    return new Operator() {
      private long toSkip = context.rowCount(limit.range().offset(), "OFFSET").orElse(0);
      private long wanted = context.rowCount(limit.range().limit(), "LIMIT").orElse(Long.MAX_VALUE);

      @Override
      public @Nullable Batch next() {
        Batch batch = wanted == 0 ? null : rows.next();
        while (batch != null && toSkip >= batch.size()) {
          toSkip -= batch.size();
          batch = rows.next();
        }
        if (batch == null) {
          rows.close();
          return null;
        }
        int first = (int) toSkip;
        int count = (int) Math.min(wanted, (long) batch.size() - first);
        toSkip = 0;
        wanted -= count;
        return first == 0
            ? new Batch(batch.columns(), count)
            : Gatherer.gather(
                gatherers, batch, IntStream.range(first, first + count).toArray(), count);
      }
    };
  }

  @Override
  public void close() {
    rows.close();
  }
}
