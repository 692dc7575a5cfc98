package io.ogive.exec.regex;

import io.ogive.core.type.Utf8;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program by its {@link Automaton} where that is quicker, and otherwise by its {@link
 * Machine}.
 */
final class Search {
  /**
   * The automaton tries one start after another, which could take quadratic time. Once failed tries
   * have read this many bytes for each that was passed, the machine is the quicker.
   */
  private static final int WASTE_PER_BYTE = 16;

  /** Lets the first few tries fail at length, as they do in a long word. */
  private static final int FREE_WASTE = 512;

  private final Machine machine;
  private final @Nullable Automaton automaton;
  private final Machine.Goal goal;
  private final boolean backward;
  private byte[] text = {};
  private int start;
  private int end;
  private int matchStart;
  private int matchEnd;

  Search(Program program, Machine.Goal goal, Pace pace) {
    this.machine = new Machine(program, goal, pace);
    this.automaton = Automaton.suits(program) ? new Automaton(program, pace) : null;
    this.goal = goal;
    this.backward = program.backward;
  }

  /** Makes {@code bytes[first .. last)} the text. */
  void load(byte[] bytes, int first, int last) {
    text = bytes;
    start = first;
    end = last;
    machine.load(bytes, first, last);
  }

  int matchStart() {
    return matchStart;
  }

  int matchEnd() {
    return matchEnd;
  }

  /** Seeks a match that starts at {@code from} or later. The program reads forwards. */
  boolean find(int from) {
    int at = from;
    for (long waste = 0;
        automaton != null && waste <= FREE_WASTE + (long) WASTE_PER_BYTE * (at - from);
        at += Utf8.width(text[at])) {
      at = at == start ? at : machine.nextCandidate(at);
      matchStart = at;
      matchEnd = automaton.run(text, start, end, at, end, goal != Machine.Goal.LONGEST, null);
      if (matchEnd != Automaton.NO_MATCH || at == end) {
        return matchEnd != Automaton.NO_MATCH;
      }
      waste += automaton.reached() - at;
    }
    boolean found = machine.run(at, false);
    matchStart = machine.matchStart();
    matchEnd = machine.matchEnd();
    return found;
  }

  /** Where matches stop that begin at the end of a range from which the program reads. */
  BitSet reach(int from, int to) {
    BitSet positions = new BitSet();
    if (automaton == null) {
      positions.set(backward ? to - from : 0);
      return reach(from, to, positions);
    }
    automaton.run(text, start, end, backward ? to : from, backward ? from : to, false, positions);
    return positions;
  }

  /** See {@link Machine#reach}. */
  BitSet reach(int from, int to, BitSet origins) {
    return machine.reach(from, to, origins);
  }
}
