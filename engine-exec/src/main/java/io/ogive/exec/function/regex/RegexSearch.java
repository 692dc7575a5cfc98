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
  private byte[] text = {};
  private int start;
  private int end;
  private int matchStart;
  private int matchEnd;

  RegexSearch(RegexProgram program, NfaMatcher.Goal goal, StepCounter stepCounter) {
    this.nfa = new NfaMatcher(program, goal, stepCounter);
    this.dfa = LazyDfa.suits(program) ? new LazyDfa(program, stepCounter) : null;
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

  /** Seeks a match that starts at {@code from} or later. The program reads forwards. */
  boolean find(int from) {
    int at = from;
    for (long waste = 0;
        dfa != null && waste <= FREE_WASTE + (long) WASTE_PER_BYTE * (at - from);
        at += Utf8.width(text[at])) {
      at = at == start ? at : nfa.nextCandidate(at);
      matchStart = at;
      matchEnd = dfa.run(text, start, end, at, end, goal != NfaMatcher.Goal.LONGEST, null);
      if (matchEnd != LazyDfa.NO_MATCH || at == end) {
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
