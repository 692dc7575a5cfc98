package io.ogive.exec.function.regex;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import org.jspecify.annotations.Nullable;

/** A compiled pattern, and its last match. It serves one thread. */
public final class Regex {
  /** The groups that a replacement can name, and so all whose positions are kept. */
  public static final int MOST_GROUPS = 9;

  /** It bounds the tree, which is built before a program's size is known. */
  private static final int MOST_CHARACTERS = 100_000;

  private final RegexNode tree;
  private final RegexProgram program;
  private final int groups;

  private final StepCounter stepCounter;
  private @Nullable RegexSearch tester;
  private @Nullable RegexSearch finder;
  private @Nullable Captures captures;

  /** The text of the last match, until that has been divided among the groups. */
  private @Nullable TextVector undivided;

  private int undividedRow;

  /**
   * Compiles a pattern. The checkpoint is called during long searches, and stops one by throwing.
   */
  public Regex(String pattern, String flags, Runnable checkpoint) {
    if (pattern.length() > MOST_CHARACTERS) {
      throw tooComplex();
    }
    RegexFlags options = new RegexFlags();
    flags.codePoints().forEach(options::apply);
    RegexParser parser = new RegexParser(pattern, options);
    this.tree = parser.parse();
    this.program = new RegexProgram(tree, false, new RegexProgram.Size());
    this.groups = parser.groups();

    this.stepCounter = new StepCounter(checkpoint);
  }

  /** The number of capturing groups. */
  public int groups() {
    return groups;
  }

  /** Whether there is a match in a row's text. */
  public boolean occursIn(TextVector text, int row) {
    if (tester == null) {
      tester = new RegexSearch(program, NfaMatcher.Goal.ANY, stepCounter);
    }
    tester.load(text.bytes(), text.start(row), text.end(row));
    return tester.find(text.start(row));
  }

  /**
   * Seeks the first match at or after a position in the text's bytes, which may be past the end.
   */
  public boolean find(TextVector text, int row, int from) {
    undivided = text;
    undividedRow = row;
    finder().load(text.bytes(), text.start(row), text.end(row));
    return from <= text.end(row) && finder().find(from);
  }

  /** Seeks the match after the last one. */
  public boolean findNext(TextVector text, int row) {
    int from = end(0);
    if (from == start(0)) {
      from += from < text.end(row) ? Utf8.width(text.bytes()[from]) : 1;
    }
    return find(text, row, from);
  }

  /** Where a group of the last match starts, or -1. Group 0 is the whole match. */
  public int start(int group) {
    return group == 0 ? finder().matchStart() : captures().position(group, false);
  }

  /** Where it ends, likewise. */
  public int end(int group) {
    return group == 0 ? finder().matchEnd() : captures().position(group, true);
  }

  private Captures captures() {
    if (captures == null) {
      captures = new Captures(tree, stepCounter);
    }
    if (undivided != null) {
      captures.divide(
          undivided.bytes(),
          undivided.start(undividedRow),
          undivided.end(undividedRow),
          start(0),
          end(0));
      undivided = null;
    }
    return captures;
  }

  private RegexSearch finder() {
    if (finder == null) {
      boolean shortest = Greediness.of(tree) == Greediness.SHORTEST;
      finder =
          new RegexSearch(
              program, shortest ? NfaMatcher.Goal.SHORTEST : NfaMatcher.Goal.LONGEST, stepCounter);
    }
    return finder;
  }

  static OgiveException invalid(String problem) {
    return new OgiveException(ErrorCode.INVALID_REGEX, "invalid regular expression: " + problem);
  }

  static OgiveException tooComplex() {
    return invalid("it is too large or too deeply nested");
  }
}
