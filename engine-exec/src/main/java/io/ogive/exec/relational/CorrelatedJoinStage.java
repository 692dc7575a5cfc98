package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.CorrelatedJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the right input anew for each left row. Slow, but right for any subquery. */
public final class CorrelatedJoinStage extends StreamingStage {
  private final PlanNode node;
  private final CorrelatedJoin join;
  private final Function<Map<Column, Literal>, Stage> rightFor;
  private final OperatorContext context;

  /** {@code rightFor} starts a run of the right input for the values of one left row. */
  public CorrelatedJoinStage(
      PlanNode node,
      CorrelatedJoin join,
      Stage left,
      Function<Map<Column, Literal>, Stage> rightFor,
      OperatorContext context) {
    super(left);
    this.node = node;
    this.join = join;
    this.rightFor = rightFor;
    this.context = context;
  }

  @Override
  public Operator newWorker(int worker) {
    return new RowByRow(input.newWorker(worker));
  }

  private final class RowByRow extends StreamingOperator {
    private final List<Column> leftColumns = node.input(0).outputs();
    private final PlanNode right = node.input(1);
    private final List<Gatherer> repeaters = Gatherer.forColumns(leftColumns.size());
    private final int[] repeatedRow = new int[Batch.MAX_ROWS];
    private final ColumnPicker outputs;
    private final @Nullable Evaluator markTest;
    private Batch left = new Batch(List.of(), 0);
    private int row = -1;
    private @Nullable BatchStream run;
    private boolean matched;

    RowByRow(Operator input) {
      super(input);
      List<Column> pair = concat(leftColumns, right.outputs());
      Mark mark = join.mark();
      markTest = mark == null ? null : context.compile(mark.test(), pair);
      outputs =
          new ColumnPicker(
              node.outputs(), mark == null ? pair : concat(leftColumns, List.of(mark.column())));
    }

    @Override
    public @Nullable Batch next() {
      while (true) {
        BatchStream current = run == null ? startNextRun() : run;
        if (current == null) {
          return null;
        }
        Batch result = markTest == null ? advance(current) : mark(current, markTest);
        if (result != null) {
          return outputs.pick(result);
        }
      }
    }

    private @Nullable BatchStream startNextRun() {
      if (++row >= left.size()) {
        Batch batch = input.next();
        if (batch == null) {
          return null;
        }
        left = batch;
        row = 0;
      }
      Map<Column, Literal> values = new HashMap<>();
      for (Column column : join.correlation()) {
        Vector vector = left.column(ColumnPicker.position(column, leftColumns));
        values.put(column, new Literal(column.type(), vector.get(row)));
      }
      matched = false;
      run = new BatchStream(rightFor.apply(values), right.outputTypes(), context);
      return run;
    }

    /** Takes one batch from the run, and returns the rows that follow from it, if any do. */
    private @Nullable Batch advance(BatchStream current) {
      Batch found = current.next();
      matched |= found != null;
      JoinType type = join.type();
      if (found != null && (type == JoinType.INNER || type == JoinType.LEFT)) {
        return besideLeftRow(found);
      }
      endRun();
      boolean keepsRow =
          matched ? type == JoinType.SEMI : type == JoinType.LEFT || type == JoinType.ANTI;
      return keepsRow ? besideLeftRow(oneRow(right.outputTypes(), null)) : null;
    }

    private Batch mark(BatchStream current, Evaluator test) {
      Object mark = Literal.FALSE.value();
      for (Batch found = current.next(); found != null; found = current.next()) {
        Vector results = test.evaluate(besideLeftRow(found));
        for (int i = 0; i < found.size() && !matched; i++) {
          Object result = results.get(i);
          matched = Objects.equals(result, Literal.TRUE.value());
          mark = matched || result == null ? result : mark;
        }
        if (matched) {
          break;
        }
      }
      endRun();
      return besideLeftRow(oneRow(List.of(Type.BOOLEAN), mark));
    }

    private Batch besideLeftRow(Batch rows) {
      Arrays.fill(repeatedRow, 0, rows.size(), row);
      Batch repeated = Gatherer.gather(repeaters, left, repeatedRow, rows.size());
      return new Batch(concat(repeated.columns(), rows.columns()), rows.size());
    }

    private void endRun() {
      try (BatchStream unused = run) {
        run = null;
      }
    }

    @Override
    public void close() {
      try (input) {
        endRun();
      }
    }
  }

  private static Batch oneRow(List<Type> types, @Nullable Object value) {
    return Batch.ofRows(types, List.of(Collections.nCopies(types.size(), value)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
