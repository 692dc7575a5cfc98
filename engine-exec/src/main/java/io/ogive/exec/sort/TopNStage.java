package io.ogive.exec.sort;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TopN;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link TopN}, as a sort that drops the rows past the range and spills if it is huge. */
public final class TopNStage implements Stage {
  /** A filter pays if the input has this many times the rows wanted, and as many batches. */
  private static final int LEAST_SURPLUS = 16;

  private final PlanNode node;
  private final TopN operation;
  private final Stage input;
  private final OperatorContext context;
  private @Nullable ExternalSort sorted;
  private long offset;
  private long end;

  public TopNStage(PlanNode node, TopN operation, Stage input, OperatorContext context) {
    this.node = node;
    this.operation = operation;
    this.input = input;
    this.context = context;
  }

  @Override
  public boolean nextPhase() {
    if (sorted == null) {
      offset = context.rowCount(operation.range().offset(), "OFFSET").orElse(0);
      long limit = context.rowCount(operation.range().limit(), "LIMIT").orElse(RunSorter.ALL_ROWS);
      if (limit == 0) {
        return false;
      }
      end = LongMath.saturatedAdd(offset, limit);
      sorted =
          new ExternalSort(
              input, node.input(0).outputs(), operation.keys(), node.outputs(), end, context);
      if (node.input(0).estimate().rows()
          >= LEAST_SURPLUS * (double) Math.max(end, Batch.MAX_ROWS)) {
        sorted.filterInput();
      }
    }
    return sorted.nextPhase();
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    ExternalSort rows = requireNonNull(sorted);
    ColumnPicker outputs = new ColumnPicker(node.outputs(), rows.columns());
    return new StreamingOperator(rows.newWorker(worker)) {
      private long position;

      @Override
      public @Nullable Batch next() {
        while (position < end) {
          Batch batch = input.next();
          if (batch == null) {
            break;
          }
          long from = Math.max(0, offset - position);
          long to = Math.min(batch.size(), end - position);
          position += batch.size();
          if (from < to) {
            return slice(outputs.pick(batch), (int) from, (int) to);
          }
        }
        return null;
      }
    };
  }

  private static Batch slice(Batch batch, int from, int to) {
    if (from == 0) {
      return new Batch(batch.columns(), to);
    }
    return Gatherer.gather(
        Gatherer.forColumns(batch.columns().size()),
        batch,
        IntStream.range(from, to).toArray(),
        to - from);
  }

  @Override
  public void close() {
    (sorted == null ? input : sorted).close();
  }
}
