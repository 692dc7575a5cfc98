package io.ogive.exec.relational.cte;

import static java.util.Objects.requireNonNull;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Recursion;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RowSource;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.spill.RowStore;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the rows of each round as they are computed, and keeps a copy for the next. So a
 * consumer that stops ends the recursion, also in the middle of an endless round. At most two
 * rounds are held at a time.
 *
 * <p>Once a UNION's rows have outgrown memory, new rows are held back to be checked against the
 * disk together. They follow in phases of their own.
 */
public final class RecursionStage implements Stage {
  private final List<Type> types;
  private final Function<RowSource, Stage> step;
  private final Runnable afterLastRound;
  private final OperatorContext context;
  private final @Nullable SeenRows seen;

  private RowChunks previous = new RowChunks();
  private RowChunks round = new RowChunks();

  /** Computes this round, until it has ended. */
  private @Nullable Stage input;

  private RowStore passed;
  private RowStore late;
  private @Nullable Stage lateRows;

  /**
   * Starts with the anchor's rows.
   *
   * @param step starts a run of the second input over the rows of a round
   * @param afterLastRound frees what those runs keep for each other; it may be called twice
   */
  public RecursionStage(
      PlanNode node,
      Recursion recursion,
      Stage anchor,
      Function<RowSource, Stage> step,
      Runnable afterLastRound,
      OperatorContext context) {
    this.types = node.outputTypes();
    this.input = anchor;
    this.step = step;
    this.afterLastRound = afterLastRound;
    this.context = context;
    this.seen = recursion.distinct() ? new SeenRows(types, context) : null;
    this.passed = new RowStore(types, context);
    this.late = new RowStore(types, context);
  }

  @Override
  public boolean nextPhase() {
    while (true) {
      if (lateRows != null) {
        if (lateRows.nextPhase()) {
          return true;
        }
        lateRows.close();
        lateRows = null;
      } else if (!late.isEmpty()) {
        RowStore due = late;
        late = new RowStore(types, context);
        round.add(due);
        lateRows = due.read(context);
      } else if (input != null) {
        if (input.nextPhase()) {
          return true;
        }
        endRound(input);
      } else if (round.isEmpty()) {
        afterLastRound.run();
        return false;
      } else {
        previous = round;
        round = new RowChunks();
        input = step.apply(previous::read);
      }
    }
  }

  private void endRound(Stage ended) {
    ended.close();
    input = null;
    previous.close();
    round.add(passed);
    passed = new RowStore(types, context);
    if (seen != null) {
      seen.release(late::add);
    }
  }

  @Override
  public int parallelism() {
    return lateRows != null
        ? lateRows.parallelism()
        : (int) Math.min(requireNonNull(input).parallelism(), context.workersWithinMemory());
  }

  @Override
  public Operator newWorker(int worker) {
    if (lateRows != null) {
      return lateRows.newWorker(worker);
    }
    return new StreamingOperator(requireNonNull(input).newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        for (Batch batch = input.next(); batch != null; batch = input.next()) {
          Batch fresh = seen == null ? batch : seen.add(batch, late::add);
          if (fresh.size() > 0) {
            passed.add(fresh);
            return fresh;
          }
        }
        return null;
      }
    };
  }

  @Override
  public void close() {
    try (seen;
        RowChunks unusedPrevious = previous;
        RowChunks unusedRound = round;
        RowStore unusedPassed = passed;
        RowStore unusedLate = late;
        Stage unusedInput = input) {
      if (lateRows != null) {
        lateRows.close();
      }
    } finally {
      afterLastRound.run();
    }
  }
}
