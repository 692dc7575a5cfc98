package io.ogive.core.error;

import com.google.common.base.Throwables;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The signal that stops a statement. Any thread may give it, and the first reason stands.
 *
 * <p>Code that holds the signal calls {@link #check}. Walks over expressions and plans are too
 * many, and too far from the statement, to be handed it: a thread works for a statement {@link
 * #during} some call, and they find its signal through {@link #checkpoint}.
 */
public final class Cancellation {
  /** Reading the clock costs more than a step of a walk does. */
  private static final int STEPS_PER_CLOCK_READING = 64;

  /** Bound only for the length of a call, like the ScopedValue that Java 17 lacks. */
  private static final ThreadLocal<@Nullable Binding> CURRENT = new ThreadLocal<>();

  private static final class Binding {
    private final Cancellation signal;
    private int steps;

    Binding(Cancellation signal) {
      this.signal = signal;
    }
  }

  private final AtomicReference<@Nullable Throwable> reason = new AtomicReference<>();
  private volatile @Nullable Deadline deadline;
  private volatile @Nullable Throwable requested;

  /** A reading of {@link System#nanoTime}, and the timeout that led to it. */
  private record Deadline(long nanos, int seconds) {}

  /**
   * Gives the signal at the first check after {@code nanos} from now. The checks read the clock, so
   * a timeout needs no thread.
   */
  public void expireIn(long nanos, int timeoutSeconds) {
    deadline = new Deadline(System.nanoTime() + nanos, timeoutSeconds);
  }

  public void clearDeadline() {
    deadline = null;
  }

  public void cancel(Throwable why) {
    if (why instanceof OgiveException known && known.code() == ErrorCode.CANCELLED) {
      requested = why;
    }
    reason.compareAndSet(null, why);
  }

  /**
   * Takes back the signal that a failed worker gave, once all have stopped, so that the statement
   * can try again. A cancel that came meanwhile stands, and so does the deadline.
   */
  public void resume() {
    reason.set(null);
    reason.compareAndSet(null, requested);
  }

  /** Does work on this thread, whose checkpoints obey this signal. */
  public <T extends @Nullable Object> T during(Supplier<T> work) {
    Binding outer = CURRENT.get();
    CURRENT.set(new Binding(this));
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Like {@link #during}, for work that has no result. */
  public void run(Runnable work) {
    during(
        () -> {
          work.run();
          return this;
        });
  }

  /** The signal of the statement that this thread works for, or else a new one. */
  public static Cancellation current() {
    Binding binding = CURRENT.get();
    return binding == null ? new Cancellation() : binding.signal;
  }

  /**
   * Throws if the statement that this thread works for is to stop. It is cheap enough for each node
   * of a walk. If a caller swallows the exception, the next checkpoint throws it again.
   */
  public static void checkpoint() {
    Binding binding = CURRENT.get();
    if (binding != null
        && (++binding.steps % STEPS_PER_CLOCK_READING == 0
            || binding.signal.reason.get() != null)) {
      binding.signal.check();
    }
  }

  /** Throws the reason, if there is one. */
  public void check() {
    Deadline due = deadline;
    if (due != null && System.nanoTime() - due.nanos() >= 0) {
      cancel(
          new OgiveException(
              ErrorCode.TIMED_OUT,
              "the statement ran past its timeout of " + due.seconds() + " s"));
    }
    Throwable why = reason.get();
    if (why != null) {
      Throwables.throwIfUnchecked(why);
      throw new IllegalStateException(why);
    }
  }
}
