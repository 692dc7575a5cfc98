package io.ogive.exec;

import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.MeasuredScan;
import java.util.IdentityHashMap;
import java.util.OptionalDouble;

/**
 * How much of their input a statement's scans have read. The scans do nothing for this: whoever
 * wants to know asks them, from any thread.
 */
public final class Progress {
  private record Input(MeasuredScan scan, double rows) {}

  /** Most statements have few scans, and many are over in microseconds. */
  private final IdentityHashMap<PlanNode, Input> inputs = new IdentityHashMap<>(2);

  /** A node that runs again takes the place of its earlier run. */
  synchronized void watch(PlanNode node, MeasuredScan scan, double rows) {
    inputs.put(node, new Input(scan, rows));
  }

  synchronized void clear() {
    inputs.clear();
  }

  /** From 0 to 1, with each scan weighted by its rows. Empty while no scan is under way. */
  public synchronized OptionalDouble share() {
    double read = 0;
    double all = 0;
    for (Input input : inputs.values()) {
      read += input.rows() * Math.min(1, input.scan().shareRead());
      all += input.rows();
    }
    return all > 0 ? OptionalDouble.of(read / all) : OptionalDouble.empty();
  }
}
