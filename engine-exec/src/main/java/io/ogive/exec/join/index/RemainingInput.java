package io.ogive.exec.join.index;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a stage that its first consumer did not use: what its workers left unread, as one
 * phase, and then the stage's later phases.
 */
final class RemainingInput implements Stage {
  private enum State {
    COLLECTING,
    LEFTOVERS,
    LATER_PHASES
  }

  /** An open operator, and the batch that it returned last. */
  private record Leftover(Operator source, Batch batch) {}

  private final Stage stage;
  private final Queue<Leftover> leftovers = new ConcurrentLinkedQueue<>();
  private State state = State.COLLECTING;

  RemainingInput(Stage stage) {
    this.stage = stage;
  }

  /** Takes over one of the stage's open operators, whose last batch is unused. Any thread may. */
  void add(Operator source, Batch unused) {
    leftovers.add(new Leftover(source, unused));
  }

  boolean hasLeftovers() {
    return !leftovers.isEmpty();
  }

  @Override
  public boolean nextPhase() {
    state = state == State.COLLECTING ? State.LEFTOVERS : State.LATER_PHASES;
    return state == State.LEFTOVERS || stage.nextPhase();
  }

  @Override
  public int parallelism() {
    return state == State.LEFTOVERS ? Math.max(1, leftovers.size()) : stage.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return state == State.LEFTOVERS ? new Reader() : stage.newWorker(worker);
  }

  @Override
  public void close() {
    try (stage) {
      for (Leftover unread = leftovers.poll(); unread != null; unread = leftovers.poll()) {
        unread.source().close();
      }
    }
  }

  private final class Reader implements Operator {
    private @Nullable Operator source;

    @Override
    public @Nullable Batch next() {
      Batch batch = source == null ? null : source.next();
      if (batch != null) {
        return batch;
      }
      close();
      Leftover leftover = leftovers.poll();
      if (leftover == null) {
        return null;
      }
      source = leftover.source();
      return leftover.batch();
    }

    @Override
    public void close() {
      Operator open = source;
      source = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
