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
  static final int MOST_CHARACTERS = 100_000;

  private final RegexNode tree;
  private final RegexProgram program;
  private final int groups;
  private final RequiredText required;

  /** The required text, if it is worth seeking before an automaton runs. */
  private final byte[] sought;

  /** What decides whether there is a match at all. */
  private final RegexNode tested;

  private final boolean soughtBeginsTree;
  private final boolean soughtBeginsTested;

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
    this.tested = withoutOptionalStart(tree);
    this.required = RequiredText.of(tree, options.ignoreCase);
    this.sought =
        options.ignoreCase || program.startsAtTextStart() ? new byte[0] : required.bytes();
    this.soughtBeginsTree = required.begins(tree);
    this.soughtBeginsTested = required.begins(tested);

    this.stepCounter = new StepCounter(checkpoint);
  }

  /** A pattern such as {@code .*word} occurs wherever {@code word} does. */
  private static RegexNode withoutOptionalStart(RegexNode tree) {
    return tree instanceof RegexNode.Sequence sequence
        ? new RegexNode.Sequence(
            sequence.parts().stream()
                .dropWhile(
                    part ->
                        part instanceof RegexNode.Repetition repetition && repetition.least() == 0)
                .toList())
        : tree;
  }

  /** The number of capturing groups. */
  public int groups() {
    return groups;
  }

  public RequiredText requiredText() {
    return required;
  }

  /** A position from {@code from} on before which no match begins, or -1 if none can. */
  private int firstChance(TextVector text, int row, int from, boolean soughtBegins) {
    int found = Utf8.find(text.bytes(), from, text.end(row), sought, 0, sought.length);
    return found < 0 || soughtBegins ? found : from;
  }

  /** Whether there is a match in a row's text. */
  public boolean occursIn(TextVector text, int row) {
    if (tester == null) {
      tester =
          new RegexSearch(
              new RegexProgram(tested, false, new RegexProgram.Size()),
              NfaMatcher.Goal.ANY,
              stepCounter);
    }
    tester.load(text.bytes(), text.start(row), text.end(row));
    int from = firstChance(text, row, text.start(row), soughtBeginsTested);
    return from >= 0 && tester.occurs(from);
  }

  /**
   * Seeks the first match at or after a position in the text's bytes, which may be past the end.
   */
  public boolean find(TextVector text, int row, int from) {
    undivided = text;
    undividedRow = row;
    finder().load(text.bytes(), text.start(row), text.end(row));
    int first = from <= text.end(row) ? firstChance(text, row, from, soughtBeginsTree) : -1;
    return first >= 0 && finder().find(first);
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
