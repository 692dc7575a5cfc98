package io.ogive.core.expression;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** What a function may depend on beside its arguments. */
public final class Environment {
  /** Enough for a table's sample, and a fraction of a second at about a million steps each. */
  private static final int CHECKPOINTS_IN_PLANNING = 16;

  private final long startMicros = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  private final SplittableRandom random;
  private final Runnable checkpoint;

  /** For one run of a statement, which starts now. Safe for many threads. */
  public Environment(SplittableRandom random, Runnable checkpoint) {
    this.random = random;
    this.checkpoint = checkpoint;
  }

  /**
   * For one expression while a statement is planned. Long work fails here, which leaves it to the
   * run, where no row may need it.
   */
  public static Environment ofPlanning() {
    AtomicInteger passed = new AtomicInteger();
    return new Environment(
        new SplittableRandom(),
        () -> {
          Cancellation.checkpoint();
          if (passed.incrementAndGet() > CHECKPOINTS_IN_PLANNING) {
            throw new OgiveException(ErrorCode.TOO_COMPLEX, "a constant takes too long to compute");
          }
        });
  }

  /** When the run began, as a TIMESTAMP in UTC. */
  public long startMicros() {
    return startMicros;
  }

  /** A generator for one thread. */
  public synchronized SplittableRandom newRandom() {
    return random.split();
  }

  /** Throws if the work should stop. A function calls it about every million steps. */
  public void checkpoint() {
    checkpoint.run();
  }
}
