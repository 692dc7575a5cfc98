package io.ogive.exec.function.regex;

import io.ogive.core.type.Utf8;
import java.util.BitSet;

/**
 * Runs a program. A <em>thread</em> is an instruction that waits for the next character, and the
 * position at which it started. Threads are listed with earlier starts first, and of two that reach
 * one instruction only the first lives on.
 */
final class NfaMatcher {
  /** Which match is sought. All but {@link #ANY} are among those that start first. */
  enum Goal {
    ANY,
    LONGEST,
    SHORTEST
  }

  private final RegexProgram program;
  private final Instruction[] instructions;
  private final NfaMatcher[] looks;
  private final boolean[] firstBytes;
  private final StepCounter stepCounter;
  private final Goal goal;

  /** The instructions that are yet to be followed. */
  private final int[] stack;

  /** The round in which each instruction was last reached. */
  private final long[] reached;

  private long round;
  private int[] threads;
  private int[] successors;
  private int successorCount;
  private boolean matched;
  private int matchStart;
  private int matchEnd;
  private byte[] text = {};
  private int start;
  private int end;

  NfaMatcher(RegexProgram program, Goal goal, StepCounter stepCounter) {
    this.program = program;
    this.instructions = program.instructions.toArray(Instruction[]::new);
    this.looks =
        program.looks.stream()
            .map(look -> new NfaMatcher(look.program(), Goal.ANY, stepCounter))
            .toArray(NfaMatcher[]::new);
    this.firstBytes = program.firstBytes();
    this.stepCounter = stepCounter;
    this.goal = goal;
    this.stack = new int[instructions.length + 1];
    this.reached = new long[instructions.length];
    this.threads = new int[2 * instructions.length];
    this.successors = new int[threads.length];
  }

  int matchStart() {
    return matchStart;
  }

  int matchEnd() {
    return matchEnd;
  }

  /** Makes {@code bytes[first .. last)} the text. */
  void load(byte[] bytes, int first, int last) {
    text = bytes;
    start = first;
    end = last;
  }

  /**
   * The positions in a range at which matches that begin at the origins stop. Both count from the
   * range's start.
   */
  BitSet reach(int from, int to, BitSet origins) {
    BitSet stops = new BitSet();
    int stop = program.backward ? from : to;
    int waiting = origins.cardinality();
    matched = false;
    successorCount = 0;
    round++;
    for (int at = program.backward ? to : from; ; at = step(at)) {
      if (waiting > 0 && origins.get(at - from)) {
        waiting--;
        follow(program.entry, at, at);
      }
      if (matched) {
        stops.set(at - from);
        matched = false;
      }
      if (at == stop || (successorCount == 0 && waiting == 0)) {
        return stops;
      }
    }
  }

  /** Seeks a match that starts at {@code from}, or perhaps later. */
  boolean run(int from, boolean onlyThere) {
    matched = false;
    successorCount = 0;
    round++;
    int stop = program.backward ? start : end;
    for (int at = from; ; at = step(at)) {
      if (!matched && !onlyThere && successorCount == 0 && at > start) {
        at = nextCandidate(at);
        round++;
      }
      if (!matched && (!onlyThere || at == from) && (onlyThere || mayBeginAt(at))) {
        follow(program.entry, at, at);
      }
      if (at == stop
          || (matched && goal == Goal.ANY)
          || (successorCount == 0 && (matched || onlyThere))) {
        return matched;
      }
    }
  }

  /**
   * The first position from this one on at which a match can begin, unless the text starts there.
   */
  int nextCandidate(int from) {
    int at = from;
    while (at < end && !firstBytes[text[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  /** False only if no match begins at the position. */
  boolean mayBeginAt(int at) {
    return at == start || at == end || firstBytes[text[at] & 0xFF];
  }

  /** Gives every thread the character at a position, and returns the position beyond it. */
  private int step(int at) {
    int beyond = program.backward ? Utf8.previous(text, at) : at + Utf8.width(text[at]);
    int character = Utf8.codePoint(text, Math.min(at, beyond));
    int[] current = successors;
    int count = successorCount;
    successors = threads;
    threads = current;
    successorCount = 0;
    round++;
    for (int i = 0; i < count; i += 2) {
      Instruction instruction = instructions[current[i]];
      if (instruction.accepts(character) && (goal == Goal.ANY || mayImprove(current[i + 1]))) {
        follow(instruction.next, beyond, current[i + 1]);
      }
    }
    stepCounter.spend(count);
    return beyond;
  }

  private boolean mayImprove(int threadStart) {
    return !matched
        || threadStart < matchStart
        || (goal == Goal.LONGEST && threadStart == matchStart);
  }

  /** Adds the threads that an instruction leads to without reading. */
  private void follow(int entry, int at, int threadStart) {
    stack[0] = entry;
    int top = 1;
    int steps = 0;
    while (top > 0) {
      for (int index = stack[--top]; index >= 0 && reached[index] != round; steps++) {
        reached[index] = round;
        Instruction instruction = instructions[index];
        int operand = instruction.operand;
        boolean onward = true;
        switch (instruction.kind) {
          case READ -> {
            successors[successorCount] = index;
            successors[successorCount + 1] = threadStart;
            successorCount += 2;
            onward = false;
          }
          case FORK -> stack[top++] = operand;
          case ANCHOR -> onward = holds(program.anchors.get(operand), at);
          case LOOK -> {
            looks[operand].load(text, start, end);
            onward = looks[operand].run(at, true) != program.looks.get(operand).negated();
          }
          case MATCH -> {
            accept(threadStart, at);
            onward = false;
          }
        }
        index = onward ? instruction.next : -1;
      }
    }
    stepCounter.spend(steps);
  }

  private boolean holds(RegexNode.Anchor anchor, int at) {
    return anchor.holdsBetween(
        at == start ? RegexNode.Anchor.NOTHING : Utf8.codePoint(text, Utf8.previous(text, at)),
        at == end ? RegexNode.Anchor.NOTHING : Utf8.codePoint(text, at));
  }

  /** Only threads that may improve on the best match get here, and one at most in a round. */
  private void accept(int threadStart, int at) {
    matched = true;
    matchStart = threadStart;
    matchEnd = at;
  }
}
