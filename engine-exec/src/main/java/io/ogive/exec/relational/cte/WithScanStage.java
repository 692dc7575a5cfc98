package io.ogive.exec.relational.cte;

import io.ogive.core.plan.WithScan;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RowSource;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads some columns of a CTE, which it asks for only when its first phase is due. */
public final class WithScanStage implements Stage {
  private final List<Integer> positions;
  private final RowSource source;
  private final OperatorContext context;
  private @Nullable Stage rows;

  public WithScanStage(WithScan scan, RowSource source, OperatorContext context) {
    this.positions = scan.positions();
    this.source = source;
    this.context = context;
  }

  @Override
  public boolean nextPhase() {
    if (rows == null) {
      rows = source.read(context);
    }
    return rows.nextPhase();
  }

  @Override
  public int parallelism() {
    return Objects.requireNonNull(rows).parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return new StreamingOperator(Objects.requireNonNull(rows).newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        Batch batch = input.next();
        return batch == null
            ? null
            : new Batch(positions.stream().map(batch::column).toList(), batch.size());
      }
    };
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
