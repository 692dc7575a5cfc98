package io.ogive.exec.pipeline;

import io.ogive.core.expression.Column;

/**
 * One run of one plan node. Its consumer calls, from one thread at a time:
 *
 * <ol>
 *   <li>{@link #pushRuntimeFilter}, any number of times;
 *   <li>{@link #nextPhase}, and while that gives true, {@link #newWorker} for workers 0 to n - 1,
 *       where n is from 1 to {@link #parallelism}. It drains and closes all of these before it asks
 *       for the next phase;
 *   <li>{@link #close}, at any point at which no worker is open, and perhaps more than once.
 * </ol>
 */
public interface Stage extends AutoCloseable {
  /**
   * Offers a test on an output column: the consumer has no use for rows that fail it. A stage may
   * apply it, pass it to an input, or ignore it.
   */
  default void pushRuntimeFilter(Column column, RuntimeFilter filter) {}

  /** Does the blocking work that the next phase needs, and says whether there is such a phase. */
  boolean nextPhase();

  /** The most workers that this phase can keep busy; 1 where the order of the rows is promised. */
  int parallelism();

  /** However many operators are made for a phase, together they return each of its rows once. */
  Operator newWorker(int worker);

  /** Frees memory and files, and closes the inputs. */
  @Override
  void close();
}
