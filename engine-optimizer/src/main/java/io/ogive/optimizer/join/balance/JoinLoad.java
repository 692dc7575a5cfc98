package io.ogive.optimizer.join.balance;

import io.ogive.core.join.JoinType;
import io.ogive.optimizer.cost.CostModel;

/** The rows that some part of a join reads from each side, and returns. */
record JoinLoad(double probe, double build, double output) {
  static final JoinLoad NONE = new JoinLoad(0, 0, 0);

  /** A join's load where every probe row matches every build row. */
  static JoinLoad ofKey(JoinType type, double probe, double build) {
    double matchedProbe = probe * Math.min(1, build);
    double matchedBuild = build * Math.min(1, probe);
    double output =
        switch (type) {
          case INNER -> probe * build;
          case LEFT -> probe * build + probe - matchedProbe;
          case RIGHT -> probe * build + build - matchedBuild;
          case FULL -> probe * build + probe - matchedProbe + build - matchedBuild;
          case SEMI -> matchedProbe;
          case ANTI -> probe - matchedProbe;
          case RIGHT_SEMI -> matchedBuild;
          case RIGHT_ANTI -> build - matchedBuild;
          case MARK -> probe;
        };
    return new JoinLoad(probe, build, output);
  }

  JoinLoad plus(JoinLoad other) {
    return new JoinLoad(probe + other.probe, build + other.build, output + other.output);
  }

  JoinLoad times(double factor) {
    return new JoinLoad(probe * factor, build * factor, output * factor);
  }

  double rows() {
    return probe + build + output;
  }

  double work() {
    return CostModel.keyWork(probe, build, output);
  }

  /** How many times the other load this is, by rows or by work, whichever is more. */
  double relativeTo(JoinLoad other) {
    return Math.max(rows() / other.rows(), work() / other.work());
  }
}
