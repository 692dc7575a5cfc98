package io.ogive.exec.function.regex;

import java.util.function.IntPredicate;

/** One step of a {@link RegexProgram}, with the steps that follow it. */
final class Instruction {
  enum Kind {
    /** Consumes a character that it accepts. */
    READ,
    /** Goes on both ways. */
    FORK,

    /** Goes on if its anchor holds. */
    ANCHOR,
    /** Goes on if its lookaround holds. */
    LOOK,
    MATCH
  }

  final Kind kind;
  final int next;

  /** The other way of a fork, or the number of the anchor or lookaround. */
  final int operand;

  private final IntPredicate test;

  /** The test's answers for ASCII, which spare most characters a virtual call. */
  private final long[] ascii = new long[CharacterClasses.ASCII / Long.SIZE];

  Instruction(Kind kind, int next, int operand) {
    this.kind = kind;
    this.next = next;
    this.operand = operand;
    this.test = character -> false;
  }

  Instruction(IntPredicate test, int next) {
    this.kind = Kind.READ;
    this.next = next;
    this.test = test;
    this.operand = 0;
    for (int character = 0; character < CharacterClasses.ASCII; character++) {
      ascii[character / Long.SIZE] |= test.test(character) ? 1L << character : 0;
    }
  }

  boolean accepts(int character) {
    return character < CharacterClasses.ASCII
        ? ((ascii[character >> 6] >>> character) & 1) != 0
        : test.test(character);
  }
}
