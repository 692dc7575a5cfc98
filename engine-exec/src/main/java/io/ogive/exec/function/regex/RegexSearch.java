package io.ogive.exec.function.regex;

import io.ogive.core.type.Utf8;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program by its {@link LazyDfa} where that is quicker, and otherwise by its {@link
 * NfaMatcher}.
 */
final class RegexSearch {
  /**
   * The DFA tries one start after another, which could take quadratic time. Once failed tries have
   * read this many bytes for each that was passed, the NFA is the quicker.
   */
  private static final int WASTE_PER_BYTE = 16;

  /** Lets the first few tries fail at length, as they do in a long word. */
  private static final int FREE_WASTE = 512;

  private final NfaMatcher nfa;
  private final @Nullable LazyDfa dfa;
  private final NfaMatcher.Goal goal;
  private final boolean backward;
  private final RegexProgram program;
  private final StepCounter stepCounter;

  /** Whether a match can begin only where the text does. */
  private final boolean anchored;

  private @Nullable LazyDfa fromEverywhere;
  private byte[] text = {};
  private int start;
  private int end;
  private int matchStart;
  private int matchEnd;

  RegexSearch(RegexProgram program, NfaMatcher.Goal goal, StepCounter stepCounter) {
    this.nfa = new NfaMatcher(program, goal, stepCounter);
    this.dfa = LazyDfa.suits(program) ? new LazyDfa(program, false, stepCounter) : null;
    this.program = program;
    this.stepCounter = stepCounter;
    this.anchored = program.startsAtTextStart();
    this.goal = goal;
    this.backward = program.backward;
  }

  /** Makes {@code bytes[first .. last)} the text. */
  void load(byte[] bytes, int first, int last) {
    text = bytes;
    start = first;
    end = last;
    nfa.load(bytes, first, last);
  }

  int matchStart() {
    return matchStart;
  }

  int matchEnd() {
    return matchEnd;
  }

  /** See {@link NfaMatcher#mayBeginAt}. */
  boolean mayBeginAt(int at) {
    return nfa.mayBeginAt(at);
  }

  /**
   * Whether there is any match from a position on, found in one pass. The program reads forwards.
   */
  boolean occurs(int from) {
    if (dfa == null || anchored) {
      return find(from);
    }
    if (fromEverywhere == null) {
      fromEverywhere = new LazyDfa(program, true, stepCounter);
    }
    return fromEverywhere.run(text, start, end, from, end, true, null) != LazyDfa.NO_MATCH;
  }

  /** Seeks a match that starts at {@code from} or later. The program reads forwards. */
  boolean find(int from) {
    if (anchored && from > start) {
      return false;
    }
    int at = from;
    for (long waste = 0;
        dfa != null && waste <= FREE_WASTE + (long) WASTE_PER_BYTE * (at - from);
        at += Utf8.width(text[at])) {
      at = at == start ? at : nfa.nextCandidate(at);
      matchStart = at;
      matchEnd = dfa.run(text, start, end, at, end, goal != NfaMatcher.Goal.LONGEST, null);
      if (matchEnd != LazyDfa.NO_MATCH || at == end || anchored) {
        return matchEnd != LazyDfa.NO_MATCH;
      }
      waste += dfa.reached() - at;
    }
    boolean found = nfa.run(at, false);
    matchStart = nfa.matchStart();
    matchEnd = nfa.matchEnd();
    return found;
  }

  /** Where matches stop that begin at the end of a range from which the program reads. */
  BitSet reach(int from, int to) {
    BitSet positions = new BitSet();
    if (dfa == null) {
      positions.set(backward ? to - from : 0);
      return reach(from, to, positions);
    }
    dfa.run(text, start, end, backward ? to : from, backward ? from : to, false, positions);
    return positions;
  }

  /** See {@link NfaMatcher#reach}. */
  BitSet reach(int from, int to, BitSet origins) {
    return nfa.reach(from, to, origins);
  }
}
