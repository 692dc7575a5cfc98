package io.ogive.exec.regex;

import io.ogive.core.type.Utf8;
import java.util.Arrays;

/**
 * Runs a program. A <em>thread</em> is an instruction that waits for the next character, and the
 * positions saved on the way to it. Threads are listed by preference, earlier starts first, and of
 * two that reach one instruction only the first lives on.
 */
final class Machine {

  private final Program program;
  private final Instruction[] instructions;
  private final Machine[] looks;
  private final boolean[] firstBytes;
  private final Pace pace;
  private final boolean longest;
  private final int slots;

  /** The slots of the thread that is being followed, and those of the best match. */
  private final int[] saved;

  private final int[] best;

  /** Pairs of an instruction to follow and nothing, or of a slot's complement and its old value. */
  private final int[] stack;

  /** The round in which each instruction was last reached. */
  private final long[] reached;

  private long round;
  private int[] threads;
  private int[] successors;
  private int successorCount;
  private boolean matched;
  private byte[] text = {};
  private int start;
  private int end;

  /** Slots 0 and 1 are the ends of the match. With no slots, the first match found will do. */
  Machine(Program program, int slots, boolean longest, Pace pace) {
    this.program = program;
    this.instructions = program.instructions.toArray(Instruction[]::new);
    this.looks =
        program.looks.stream()
            .map(look -> new Machine(look.program(), 0, false, pace))
            .toArray(Machine[]::new);
    this.firstBytes = program.firstBytes();
    this.pace = pace;
    this.longest = longest;
    this.slots = slots;
    this.saved = new int[slots];
    this.best = new int[slots];
    this.stack = new int[2 * instructions.length + 2];
    this.reached = new long[instructions.length];
    this.threads = new int[instructions.length * (1 + slots)];
    this.successors = new int[threads.length];
  }

  /** A position of the last match, or -1 for a group that had no part in it. */
  int slot(int index) {
    return index < slots ? best[index] : -1;
  }

  /**
   * Seeks a match in {@code bytes[first .. last)} that starts at {@code from}, or perhaps later.
   */
  boolean run(byte[] bytes, int first, int last, int from, boolean onlyThere) {
    text = bytes;
    start = first;
    end = last;
    matched = false;
    successorCount = 0;
    round++;
    int stop = program.backward ? start : end;
    for (int at = from; ; at = step(at)) {
      if (!matched && !onlyThere && successorCount == 0 && at > start) {
        at = nextCandidate(at);
        round++;
      }
      if (!matched
          && (!onlyThere || at == from)
          && (onlyThere || at == start || at == end || firstBytes[text[at] & 0xFF])) {
        Arrays.fill(saved, -1);
        if (slots > 0) {
          saved[0] = at;
        }
        follow(program.entry, at);
      }
      if (at == stop
          || (matched && slots == 0)
          || (successorCount == 0 && (matched || onlyThere))) {
        return matched;
      }
    }
  }

  private int nextCandidate(int from) {
    int at = from;
    while (at < end && !firstBytes[text[at] & 0xFF]) {
      at++;
    }
    return at;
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
    for (int i = 0; i < count; i += 1 + slots) {
      Instruction instruction = instructions[current[i]];
      if (instruction.accepts(character) && (slots == 0 || mayImprove(current[i + 1]))) {
        System.arraycopy(current, i + 1, saved, 0, slots);
        follow(instruction.next, beyond);
      }
    }
    pace.spend(count);
    return beyond;
  }

  private boolean mayImprove(int threadStart) {
    return !matched || threadStart < best[0] || (longest && threadStart == best[0]);
  }

  /** Adds the threads that an instruction leads to without reading. */
  private void follow(int entry, int at) {
    int top = push(0, entry, 0);
    int steps = 0;
    while (top > 0) {
      top -= 2;
      int index = stack[top];
      if (index < 0) {
        saved[~index] = stack[top + 1];
      }
      for (; index >= 0 && reached[index] != round; steps++) {
        reached[index] = round;
        Instruction instruction = instructions[index];
        int operand = instruction.operand;
        boolean onward = true;
        switch (instruction.kind) {
          case READ -> {
            successors[successorCount] = index;
            System.arraycopy(saved, 0, successors, successorCount + 1, slots);
            successorCount += 1 + slots;
            onward = false;
          }
          case FORK -> top = push(top, operand, 0);
          case SAVE -> {
            if (operand < slots) {
              top = push(top, ~operand, saved[operand]);
              saved[operand] = at;
            }
          }
          case ANCHOR -> onward = holds(program.anchors.get(operand), at);
          case LOOK ->
              onward =
                  looks[operand].run(text, start, end, at, true)
                      != program.looks.get(operand).negated();
          case MATCH -> {
            accept(at);
            onward = false;
          }
        }
        index = onward ? instruction.next : -1;
      }
    }
    pace.spend(steps);
  }

  private int push(int top, int first, int second) {
    stack[top] = first;
    stack[top + 1] = second;
    return top + 2;
  }

  private boolean holds(Node.Anchor anchor, int at) {
    return anchor.holdsBetween(
        at == start ? Node.Anchor.NOTHING : Utf8.codePoint(text, Utf8.previous(text, at)),
        at == end ? Node.Anchor.NOTHING : Utf8.codePoint(text, at));
  }

  /** Only threads that may improve on the best match get here, and one at most in a round. */
  private void accept(int at) {
    matched = true;
    if (slots > 0) {
      System.arraycopy(saved, 0, best, 0, slots);
      best[1] = at;
    }
  }
}
