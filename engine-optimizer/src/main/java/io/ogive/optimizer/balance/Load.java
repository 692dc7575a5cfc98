package io.ogive.optimizer.balance;

import io.ogive.core.join.JoinType;
import io.ogive.optimizer.cost.CostModel;

/** The rows that some part of a join reads from each side, and returns. */
record Load(double probe, double build, double output) {
  static final Load NONE = new Load(0, 0, 0);

  /** A join's load where every probe row matches every build row. */
  static Load ofKey(JoinType type, double probe, double build) {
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
    return new Load(probe, build, output);
  }

  Load plus(Load other) {
    return new Load(probe + other.probe, build + other.build, output + other.output);
  }

  Load times(double factor) {
    return new Load(probe * factor, build * factor, output * factor);
  }

  double rows() {
    return probe + build + output;
  }

  double work() {
    return CostModel.keyWork(probe, build, output);
  }

  /** How many times the other load this is, by rows or by work, whichever is more. */
  double relativeTo(Load other) {
    return Math.max(rows() / other.rows(), work() / other.work());
  }
}
