package io.ogive.session;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.PoolThreads;
import io.ogive.core.setting.Settings;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A tiny query that another thread runs, in a database of its own, while the JVM's first session
 * opens. It loads and links the parser, the planner and the usual operators, so that the user's
 * first statement need not. It ends with that session at the latest, and changes no plan.
 */
final class Rehearsal {
  private static final String SQL =
      """
      SELECT b.name, count(*), sum(a.n * b.price), avg(a.n)
      FROM generate_series(1, 3) AS a(n),
           (VALUES (1, 'x', 0.5, DATE '2000-01-01'), (2, 'y', 1.5, DATE '2000-01-02'))
             AS b(id, name, price, day)
      WHERE a.n = b.id AND b.day < DATE '2001-01-01' AND b.name <> 'z'
      GROUP BY b.name ORDER BY 2 DESC, 1 LIMIT 1
      """;

  /** Loaded classes are global state, and so is the fact that they have been asked for. */
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private final Cancellation cancellation = new Cancellation();
  private @Nullable Thread thread;

  private Rehearsal() {}

  /** Starts one, unless this JVM has had one or has no core to spare. */
  static Rehearsal startIfFirst() {
    Rehearsal rehearsal = new Rehearsal();
    if (!STARTED.getAndSet(true) && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = PoolThreads.named("ogive-rehearsal", 0).newThread(rehearsal::run);
      rehearsal.thread = thread;
      thread.start();
    }
    return rehearsal;
  }

  private void run() {
    try (Session session = Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS)) {
      cancellation.check();
      if (session.execute(SQL, ExpectedResult.ANYTHING, cancellation) instanceof ResultRows rows) {
        rows.exhaust();
      }
    } catch (OgiveException stopped) {
      // It was cancelled or short of memory, and only speed depends on it.
    }
  }

  /** Returns when its thread has ended. */
  void stop() {
    if (thread != null) {
      cancellation.cancel(Session.closedError());
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }
}
