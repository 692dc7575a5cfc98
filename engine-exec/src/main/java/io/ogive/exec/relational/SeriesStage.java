package io.ogive.exec.relational;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Series;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts, a morsel of the series per worker at a time. */
public final class SeriesStage implements MeasuredScan {
  /** Long enough to fill a good part of a segment when the series is loaded into a table. */
  private static final long MORSEL_ROWS = 32L * Batch.MAX_ROWS;

  private final PlanNode node;
  private final Series series;
  private final OperatorContext context;
  private final AtomicLong nextMorsel = new AtomicLong();
  private long start;
  private long step;
  private volatile long rows;
  private boolean started;

  public SeriesStage(PlanNode node, Series series, OperatorContext context) {
    this.node = node;
    this.series = series;
    this.context = context;
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    started = true;
    if (context.evaluate(series.start()) instanceof Long first
        && context.evaluate(series.stop()) instanceof Long last
        && context.evaluate(series.step()) instanceof Long increment) {
      start = first;
      step = increment;
      rows = SeriesGenerator.length(first, last, increment);
    }
    return rows > 0;
  }

  @Override
  public int parallelism() {
    return (int) Math.min(Integer.MAX_VALUE, (rows - 1) / MORSEL_ROWS + 1);
  }

  @Override
  public Operator newWorker(int worker) {
    long[] values = new long[(int) Math.min(rows, Batch.MAX_ROWS)];
    List<Vector> columns = Collections.nCopies(node.outputs().size(), new LongVector(values, null));
    return new Operator() {
      private volatile long morsel;
      private long position;
      private long end;

      @Override
      public @Nullable Batch next() {
        if (position >= end) {
          morsel = nextMorsel.getAndIncrement();
          position = morsel * MORSEL_ROWS;
          end = Math.min(rows, position + MORSEL_ROWS);
          if (position >= end) {
            return null;
          }
        }
        int count = (int) Math.min(values.length, end - position);
        long first = start + position * step;
        for (int i = 0; i < count; i++) {
          values[i] = first + i * step;
        }
        position += count;
        return new Batch(columns, count);
      }

      @Override
      public long morsel() {
        return morsel;
      }
    };
  }

  @Override
  public double shareRead() {
    return Math.min(1, (double) nextMorsel.get() * MORSEL_ROWS / Math.max(1, rows));
  }

  @Override
  public void close() {}
}
