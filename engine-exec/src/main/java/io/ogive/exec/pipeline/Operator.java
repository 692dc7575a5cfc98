package io.ogive.exec.pipeline;

import io.ogive.core.vector.Batch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One worker's share of one phase. It is opened, asked for batches until it has none or its
 * consumer has enough, and closed, also after a failure. Calls come from one thread at a time, not
 * always the same one, and no page stays pinned between them.
 */
public interface Operator extends AutoCloseable {
  default void open() {}

  /**
   * The next 1 to {@link Batch#MAX_ROWS} rows, or null at the end. The batch is valid until the
   * next call, and is not to be written.
   */
  @Nullable Batch next();

  /**
   * Where in the phase's natural order this worker is: the number of the morsel from which its last
   * batch came, or on which it is working. The number never falls, and any thread may ask for it.
   * An operator whose rows have no order stays at 0.
   */
  default long morsel() {
    return 0;
  }

  /** Opens it, gives the sink every batch, and closes it. */
  default void drainTo(Consumer<Batch> sink) {
    try (Operator source = this) {
      source.open();
      for (Batch batch = source.next(); batch != null; batch = source.next()) {
        sink.accept(batch);
      }
    }
  }

  @Override
  default void close() {}
}
