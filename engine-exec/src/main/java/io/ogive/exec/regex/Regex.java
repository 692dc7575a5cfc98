package io.ogive.exec.regex;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Utf8;
import io.ogive.core.vector.TextVector;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A compiled pattern, and its last match. It serves one thread. */
public final class Regex {
  /** The groups that a replacement can name, and so all whose positions are kept. */
  public static final int MOST_GROUPS = 9;

  /** It bounds the tree, which is built before a program's size is known. */
  private static final int MOST_CHARACTERS = 100_000;

  private final Program program;
  private final int groups;
  private final boolean longest;
  private final Pace pace;
  private @Nullable Machine tester;
  private @Nullable Machine finder;

  /**
   * Compiles a pattern. The checkpoint is called during long searches, and stops one by throwing.
   */
  public Regex(String pattern, String flags, Runnable checkpoint) {
    if (pattern.length() > MOST_CHARACTERS) {
      throw tooComplex();
    }
    Options options = new Options();
    flags.codePoints().forEach(options::apply);
    Parser parser = new Parser(pattern, options);
    Node tree = parser.parse();
    this.program = new Program(tree);
    this.groups = parser.groups();
    this.longest = prefersLongest(tree).orElse(true);
    this.pace = new Pace(checkpoint);
  }

  /** PostgreSQL's rule: the first part that has a preference decides for the whole pattern. */
  private static Optional<Boolean> prefersLongest(Node node) {
    if (node instanceof Node.Repetition repetition) {
      return repetition.least() == repetition.most()
          ? prefersLongest(repetition.body())
          : Optional.of(!repetition.lazy());
    }
    if (node instanceof Node.Group group) {
      return prefersLongest(group.body());
    }
    if (node instanceof Node.Sequence sequence) {
      for (Node part : sequence.parts()) {
        Optional<Boolean> preference = prefersLongest(part);
        if (preference.isPresent()) {
          return preference;
        }
      }
    }
    return node instanceof Node.Alternatives ? Optional.of(true) : Optional.empty();
  }

  /** The number of capturing groups. */
  public int groups() {
    return groups;
  }

  /** Whether there is a match in a row's text. */
  public boolean occursIn(TextVector text, int row) {
    if (tester == null) {
      tester = new Machine(program, 0, false, pace);
    }
    return tester.run(text.bytes(), text.start(row), text.end(row), text.start(row), false);
  }

  /**
   * Seeks the first match at or after a position in the text's bytes, which may be past the end.
   */
  public boolean find(TextVector text, int row, int from) {
    return from <= text.end(row)
        && finder().run(text.bytes(), text.start(row), text.end(row), from, false);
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
    return finder().slot(2 * group);
  }

  /** Where it ends, likewise. */
  public int end(int group) {
    return finder().slot(2 * group + 1);
  }

  private Machine finder() {
    if (finder == null) {
      finder = new Machine(program, 2 + 2 * Math.min(groups, MOST_GROUPS), longest, pace);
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
