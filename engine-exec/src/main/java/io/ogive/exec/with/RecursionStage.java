package io.ogive.exec.with;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Recursion;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RowSource;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes a round only when the one before has been read, so a consumer that stops ends the
 * recursion. At most two rounds are held at a time.
 */
public final class RecursionStage implements Stage {
  private final List<Type> types;
  private final Stage anchor;
  private final Function<RowSource, Stage> step;
  private final OperatorContext context;
  private final @Nullable SeenRows seen;
  private @Nullable RowStore round;
  private Stage reading = new ConcatenatedStage(List.of());

  /** {@code step} starts a run of the second input over the rows of a round. */
  public RecursionStage(
      PlanNode node,
      Recursion recursion,
      Stage anchor,
      Function<RowSource, Stage> step,
      OperatorContext context) {
    this.types = node.outputTypes();
    this.anchor = anchor;
    this.step = step;
    this.context = context;
    this.seen = recursion.distinct() ? new SeenRows(types, context) : null;
  }

  @Override
  public boolean nextPhase() {
    while (!reading.nextPhase()) {
      if (round != null && round.isEmpty()) {
        return false;
      }
      reading.close();
      reading = nextRound().read(context);
    }
    return true;
  }

  private RowStore nextRound() {
    try (RowStore previous = round) {
      RowStore next = new RowStore(types, context);
      round = next;
      SeenRows known = seen;
      Consumer<Batch> sink = known == null ? next::add : batch -> known.add(batch, next);
      context.drainWithinMemory(previous == null ? anchor : step.apply(previous::read), () -> sink);
      if (known != null) {
        known.release(next);
      }
      next.finishWriting();
      return next;
    }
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
    try (anchor;
        seen;
        RowStore unused = round) {
      reading.close();
    }
  }
}
