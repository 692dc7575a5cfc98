package io.ogive.exec.function.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** A part of a pattern. */
sealed interface RegexNode {
  /** The parts directly within this one that take text. */
  default List<RegexNode> children() {
    if (this instanceof Sequence sequence) {
      return sequence.parts();
    }
    if (this instanceof Alternatives alternatives) {
      return alternatives.branches();
    }
    if (this instanceof Repetition repetition) {
      return List.of(repetition.body());
    }
    return this instanceof Group group ? List.of(group.body()) : List.of();
  }

  /**
   * One character that passes the test.
   *
   * @param literal the only one that does, case aside, or else {@link RequiredText#GAP}
   */
  record Characters(IntPredicate test, int literal) implements RegexNode {
    Characters(IntPredicate test) {
      this(test, RequiredText.GAP);
    }
  }

  record Sequence(List<RegexNode> parts) implements RegexNode {}

  record Alternatives(List<RegexNode> branches) implements RegexNode {}

  /** From {@code least} to {@code most} matches of the body. */
  record Repetition(RegexNode body, int least, int most, Greediness preference)
      implements RegexNode {
    static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  /** Parentheses that capture, numbered from 1. */
  record Group(int number, RegexNode body) implements RegexNode {}

  /** A test of what follows a position, or precedes it. */
  record Lookaround(RegexNode body, boolean behind, boolean negated) implements RegexNode {}

  /** A test of the two characters around a position. */
  enum Anchor implements RegexNode {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_START,
    WORD_END,
    WORD_EDGE,
    NOT_WORD_EDGE;

    /** Stands for the character beyond either end of the text. */
    static final int NOTHING = -1;

    boolean holdsBetween(int before, int after) {
      return switch (this) {
        case TEXT_START -> before == NOTHING;
        case TEXT_END -> after == NOTHING;
        case LINE_START -> before == NOTHING || before == '\n';
        case LINE_END -> after == NOTHING || after == '\n';
        case WORD_START -> !CharacterClasses.isWord(before) && CharacterClasses.isWord(after);
        case WORD_END -> CharacterClasses.isWord(before) && !CharacterClasses.isWord(after);
        case WORD_EDGE -> CharacterClasses.isWord(before) != CharacterClasses.isWord(after);
        case NOT_WORD_EDGE -> CharacterClasses.isWord(before) == CharacterClasses.isWord(after);
      };
    }
  }
}
