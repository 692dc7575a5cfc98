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

  private final IdentityHashMap<PlanNode, PlanNode> sources = new IdentityHashMap<>();
  private final IdentityHashMap<PlanNode, Replan> replaced = new IdentityHashMap<>();
  private final IdentityHashMap<PlanNode, List<Replan>> reasons = new IdentityHashMap<>();

  /**
   * A plan that took another's place, because a build side had so many rows and not the estimate.
   */
  public record Replan(PlanNode plan, double estimate, long rows) {}

  public QueryProfile(boolean timed) {
    this.timed = timed;
  }

  public synchronized OperatorMetrics metrics(PlanNode node) {
    return metrics.computeIfAbsent(node, unused -> new OperatorMetrics(timed));
  }

  public synchronized void noteReplan(PlanNode abandoned, Replan replan) {
    replaced.put(abandoned, replan);
  }

  /** Notes the part of an abandoned plan whose rows a scan reads, to be shown as its input. */
  public synchronized void noteSource(PlanNode scan, PlanNode source) {
    sources.put(scan, source);
  }

  /** A plan with the parts that took the place of abandoned ones. Its nodes have their metrics. */
  public synchronized PlanNode asRun(PlanNode node) {
    if (replaced.isEmpty()) {
      return node;
    }
    List<Replan> replans = new ArrayList<>();
    PlanNode last = node;
    for (Replan next = replaced.get(last); next != null; next = replaced.get(last)) {
      replans.add(next);
      last = next.plan();
    }
    PlanNode source = sources.get(last);
    List<PlanNode> inputs = source == null ? last.inputs() : List.of(source);
    PlanNode run =
        new PlanNode(
            last.operation(),
            inputs.stream().map(this::asRun).toList(),
            last.outputs(),
            last.estimate());
    metrics.put(run, metrics(last));
    reasons.put(run, replans);
    return run;
  }

  /** The changes of plan that led to a node of {@link #asRun}. */
  public synchronized List<Replan> replans(PlanNode node) {
    return reasons.getOrDefault(node, List.of());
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
