package io.ogive.jdbc.result;

import io.ogive.core.error.Cancellation;
import io.ogive.jdbc.error.SqlErrors;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The query timeout of one execution. It counts the time for which the caller waits, in executing
 * and in fetching, and not the time that the caller spends on the rows.
 */
public final class QueryTimeout {
  private final Cancellation cancellation;
  private final int seconds;
  private long nanosLeft;

  /** Zero seconds means no limit. */
  public QueryTimeout(Cancellation cancellation, int seconds) {
    this.cancellation = cancellation;
    this.seconds = seconds;
    this.nanosLeft = TimeUnit.SECONDS.toNanos(seconds);
  }

  /** Calls into the engine, with the clock running. */
  public <T extends @Nullable Object> T call(Supplier<T> work) throws SQLException {
    if (seconds == 0) {
      return SqlErrors.call(() -> cancellation.during(work));
    }
    long start = System.nanoTime();
    cancellation.expireIn(nanosLeft, seconds);
    try {
      return SqlErrors.call(() -> cancellation.during(work));
    } finally {
      cancellation.clearDeadline();
      nanosLeft -= System.nanoTime() - start;
    }
  }
}
