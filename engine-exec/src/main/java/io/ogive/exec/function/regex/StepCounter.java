package io.ogive.exec.function.regex;

/** Counts the steps of one pattern's automata, over all rows, to call a checkpoint now and then. */
final class StepCounter {
  /** Some milliseconds of work. */
  private static final int STEPS_BETWEEN_CHECKPOINTS = 1 << 20;

  private final Runnable checkpoint;
  private int steps;

  StepCounter(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  void spend(int count) {
    steps += count;
    if (steps > STEPS_BETWEEN_CHECKPOINTS) {
      steps = 0;
      checkpoint.run();
    }
  }
}
