package io.ogive.core.error;

import com.google.common.base.Throwables;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The signal that stops a statement. Any thread may give it, and the first reason stands. */
public final class Cancellation {
  private final AtomicReference<@Nullable Throwable> reason = new AtomicReference<>();
  private volatile @Nullable Deadline deadline;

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
    reason.compareAndSet(null, why);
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
