package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.plan.Generate;
import io.ogive.core.plan.Generator;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Generate}. A row's items are made a batch at a time, however many it has. */
public final class GenerateStage extends StreamingStage {
  private final PlanNode node;
  private final Generator generator;
  private final OperatorContext context;

  public GenerateStage(PlanNode node, Generate generate, Stage input, OperatorContext context) {
    super(input);
    this.node = node;
    this.generator = generate.generator();
    this.context = context;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (!generator.columns().contains(column)) {
      input.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker(input.newWorker(worker));
  }

  private final class Worker extends StreamingOperator {
    private final RowGenerator kernel = RowGenerator.of(generator);
    private final List<Evaluator> evaluators;
    private final ColumnPicker repeated;
    private final List<Gatherer> gatherers;
    private final ColumnPicker outputs;
    private final int[] rows = new int[Batch.MAX_ROWS];
    private final long[] lengths = new long[Batch.MAX_ROWS];
    private final long[] positions = new long[Batch.MAX_ROWS];

    private Batch batch = new Batch(List.of(), 0);
    private Batch arguments = batch;

    // The next item: its row in the batch, and its place among that row's.
    private int row;
    private long position;

    Worker(Operator input) {
      super(input);
      List<Column> layout = node.input(0).outputs();
      List<Column> kept = layout.stream().filter(node.outputs()::contains).toList();
      evaluators =
          generator.arguments().stream().map(each -> context.compile(each, layout)).toList();
      repeated = new ColumnPicker(kept, layout);
      gatherers = Gatherer.forColumns(kept.size());
      outputs =
          new ColumnPicker(
              node.outputs(), Stream.concat(kept.stream(), generator.columns().stream()).toList());
    }

    @Override
    public @Nullable Batch next() {
      int count = listItems();
      while (count == 0) {
        Batch next = input.next();
        if (next == null) {
          return null;
        }
        batch = next;
        arguments =
            new Batch(evaluators.stream().map(each -> each.evaluate(next)).toList(), next.size());
        kernel.lengths(arguments, lengths);
        row = 0;
        count = listItems();
      }
      List<Vector> columns =
          new ArrayList<>(Gatherer.gather(gatherers, repeated.pick(batch), rows, count).columns());
      columns.addAll(kernel.items(arguments, rows, positions, count));
      return outputs.pick(new Batch(columns, count));
    }

    /** Writes the rows and positions of the batch's next items, and returns their number. */
    private int listItems() {
      int count = 0;
      for (; row < batch.size(); row++, position = 0) {
        int taken = (int) Math.min(lengths[row] - position, (long) rows.length - count);
        for (int i = 0; i < taken; i++) {
          rows[count + i] = row;
          positions[count + i] = position + i;
        }
        count += taken;
        position += taken;
        if (position < lengths[row]) {
          break;
        }
      }
      return count;
    }
  }
}
