package io.ogive.session;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The running query behind some {@link ResultRows}. It never refers to them, so that it can be
 * closed once they are unreachable. Any thread may close it.
 */
final class QueryCursor {
  private final Operator source;
  private final Cancellation cancellation;
  private final Consumer<QueryCursor> release;
  private @Nullable OgiveException failure;
  private volatile boolean ended;

  QueryCursor(Operator source, Cancellation cancellation, Consumer<QueryCursor> release) {
    this.source = source;
    this.cancellation = cancellation;
    this.release = release;
  }

  /** The next batch, or null at the end. A failure is thrown each time. */
  synchronized @Nullable Batch next() {
    if (failure != null) {
      throw failure;
    }
    if (ended) {
      return null;
    }
    Batch batch;
    try {
      batch = cancellation.<@Nullable Batch>during(source::next);
    } catch (RuntimeException | Error thrown) {
      OgiveException reason = OgiveException.from(thrown);
      abort(reason);
      throw reason;
    }
    if (batch == null) {
      end(null);
    }
    return batch;
  }

  void close() {
    if (!ended) {
      abort(OgiveException.cancelled("the result was closed"));
    }
  }

  /** Ends the query early. Further reading fails, so that no part passes for the whole. */
  void abort(OgiveException reason) {
    // Stops the workers, and a thread that is inside next() and so holds the lock.
    cancellation.cancel(reason);
    end(reason);
  }

  private synchronized void end(@Nullable OgiveException reason) {
    if (!ended) {
      ended = true;
      failure = reason;
      try {
        source.close();
      } finally {
        release.accept(this);
      }
    }
  }
}
