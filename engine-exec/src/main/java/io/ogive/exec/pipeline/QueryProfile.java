package io.ogive.exec.pipeline;

import io.ogive.core.plan.PlanNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of a statement's operators. When it is timed, each thread has a clock that charges
 * the operator whose code is running, so that an operator's time leaves out that of its inputs.
 */
public final class QueryProfile {
  private final boolean timed;
  private final IdentityHashMap<PlanNode, OperatorMetrics> metrics = new IdentityHashMap<>();
  private final Map<Thread, Clock> clocks = new ConcurrentHashMap<>();
  private final List<String> notices = new ArrayList<>();

  public QueryProfile(boolean timed) {
    this.timed = timed;
  }

  public synchronized OperatorMetrics metrics(PlanNode node) {
    return metrics.computeIfAbsent(node, unused -> new OperatorMetrics(timed));
  }

  /** What the operators have had to tell the user so far. */
  public synchronized List<String> notices() {
    return List.copyOf(notices);
  }

  synchronized void addNotice(String notice) {
    notices.add(notice);
  }

  boolean timed() {
    return timed;
  }

  /** Charges this thread's time from now on to the operator, and returns the one charged so far. */
  @Nullable OperatorMetrics switchTo(@Nullable OperatorMetrics operator) {
    if (!timed) {
      return null;
    }
    Clock clock = clocks.computeIfAbsent(Thread.currentThread(), unused -> new Clock());
    long now = System.nanoTime();
    OperatorMetrics previous = clock.charged;
    if (previous != null) {
      previous.addNanos(now - clock.since);
    }
    clock.charged = operator;
    clock.since = now;
    return previous;
  }

  void charge(@Nullable OperatorMetrics operator, Runnable work) {
    OperatorMetrics previous = switchTo(operator);
    try {
      work.run();
    } finally {
      switchTo(previous);
    }
  }

  private static final class Clock {
    private @Nullable OperatorMetrics charged;
    private long since;
  }
}
