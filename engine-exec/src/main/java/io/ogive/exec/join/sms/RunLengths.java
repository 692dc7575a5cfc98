package io.ogive.exec.join.sms;

/**
 * Decides where runs end. It counts in <em>ticks</em>, the blocks of the input that has more; the
 * other input is read in proportion.
 *
 * <p>The first run goes on until memory is nearly full. The others are as long, unless they come
 * still nearer. A length that followed each run's rows would give dense blocks less weight.
 */
final class RunLengths {
  /** The first run ends at this share of the allowance, which leaves room for denser ones. */
  private static final double PLANNED_SHARE = 0.75;

  /** Any run ends here. */
  private static final double MOST_SHARE = 0.85;

  private final int ticks;
  private int tick;
  private int runStart;
  private int runTicks = Integer.MAX_VALUE;
  private double finishedBytes;

  RunLengths(int ticks) {
    this.ticks = ticks;
  }

  /** The share of both inputs that is read. */
  double share() {
    return ticks == 0 ? 1 : (double) tick / ticks;
  }

  /** Whether the given share leaves room for another tick. */
  boolean isBefore(double share) {
    return tick < Math.min(ticks, (int) (share * ticks));
  }

  /** The blocks that are due of an input that has so many. */
  int due(int blocks) {
    return (int) ((long) tick * blocks / ticks);
  }

  /** Moves on by a tick at least, towards a share, and by less than would fill the memory. */
  void step(double share, long bytes, long allowance) {
    int inRun = tick - runStart;
    double density = Math.max((finishedBytes + bytes) / (tick + 1), bytes / (inRun + 1.0));
    // Half of the room is kept for blocks that are denser than those so far.
    double fitting = (allowance - bytes) / (2 * density + 1);
    int wanted = Math.min(Math.min(ticks, (int) (share * ticks)) - tick, runTicks - inRun);
    tick += Math.max(1, Math.min(wanted, (int) Math.min(tick, fitting)));
  }

  boolean isFull(long bytes, long allowance) {
    return tick == ticks
        || tick - runStart == runTicks
        || bytes >= allowance * (runStart == 0 ? PLANNED_SHARE : MOST_SHARE);
  }

  void endRun(long bytes) {
    runTicks = tick - runStart;
    runStart = tick;
    finishedBytes += bytes;
  }
}
