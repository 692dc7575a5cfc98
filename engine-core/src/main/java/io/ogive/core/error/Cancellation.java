package io.ogive.core.error;

import com.google.common.base.Throwables;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The signal that stops a statement. Any thread may give it, and the first reason stands. */
public final class Cancellation {
  private final AtomicReference<@Nullable Throwable> reason = new AtomicReference<>();

  public void cancel(Throwable why) {
    reason.compareAndSet(null, why);
  }

  /** Throws the reason, if there is one. */
  public void check() {
    Throwable why = reason.get();
    if (why != null) {
      Throwables.throwIfUnchecked(why);
      throw new IllegalStateException(why);
    }
  }
}
