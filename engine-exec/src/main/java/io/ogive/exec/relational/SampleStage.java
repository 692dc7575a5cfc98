package io.ogive.exec.relational;

import io.ogive.core.clause.Sampling;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Sample;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Sample}. Stored rows are sampled by their ids, on all workers, and the scan is told
 * so that it reads no others. Any other rows are counted in one stream.
 */
public final class SampleStage extends StreamingStage {
  private final PlanNode node;
  private final Sampling sampling;

  private final Draws draws;

  public SampleStage(PlanNode node, Sample sample, Stage input, OperatorContext context) {
    super(
        sample.sampling().rowId() == null
            ? SerialStage.of(input, node.input(0).outputTypes(), context)
            : input);
    this.node = node;
    this.sampling = sample.sampling();

    this.draws = new Draws(sampling, context);
    Column rowId = sampling.rowId();
    if (rowId != null && sampling.draw() == null) {
      input.pushRuntimeFilter(rowId, draws);
    }
  }

  /** Without ids, a dropped row would change the positions of those after it. */
  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (sampling.rowId() != null && !column.equals(sampling.draw())) {
      input.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public Operator newWorker(int worker) {
    return new Sampler(input.newWorker(worker));
  }

  private final class Sampler extends StreamingOperator {
    private final List<Column> layout = node.input(0).outputs();
    private final ColumnPicker outputs = new ColumnPicker(node.outputs(), sampling.outputs(layout));
    private final List<Gatherer> gatherers = Gatherer.forColumns(node.outputs().size());
    private final int[] selection = new int[Batch.MAX_ROWS];
    private final long[] counted = new long[Batch.MAX_ROWS];
    private final double[] drawn = new double[Batch.MAX_ROWS];
    private long seen;

    Sampler(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      for (Batch batch = input.next(); batch != null; batch = input.next()) {
        LongVector positions = positions(batch);
        if (sampling.draw() != null) {
          return outputs.pick(withDraws(batch, positions.values()));
        }
        Selections.selectAll(selection, batch.size());
        int kept = draws.filter(positions, selection, batch.size());
        if (kept > 0) {
          Batch rows = outputs.pick(batch);
          return kept == batch.size() ? rows : Gatherer.gather(gatherers, rows, selection, kept);
        }
      }
      return null;
    }

    private LongVector positions(Batch batch) {
      Column rowId = sampling.rowId();
      if (rowId != null) {
        return (LongVector) batch.column(layout.indexOf(rowId));
      }
      for (int row = 0; row < batch.size(); row++) {
        counted[row] = seen++;
      }
      return new LongVector(counted, null);
    }

    private Batch withDraws(Batch batch, long[] positions) {
      for (int row = 0; row < batch.size(); row++) {
        drawn[row] = draws.at(positions[row]);
      }
      List<Vector> columns = new ArrayList<>(batch.columns());
      columns.add(new DoubleVector(drawn, null));
      return new Batch(columns, batch.size());
    }
  }
}
