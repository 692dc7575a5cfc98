package io.ogive.exec.function.regex;

import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads one pattern in PostgreSQL's advanced syntax. */
final class RegexParser {
  /** PostgreSQL's limit on a bound. */
  private static final int MOST_REPETITIONS = 255;

  private static final int END = -1;

  private final String pattern;
  private final RegexFlags options;
  private int at;
  private int depth;
  private int lookarounds;
  private int groups;

  RegexParser(String pattern, RegexFlags options) {
    this.pattern = pattern;
    this.options = options;
  }

  /** The capturing groups read so far. */
  int groups() {
    return groups;
  }

  RegexNode parse() {
    if (!options.quoted
        && pattern.startsWith("(?")
        && pattern.length() > 2
        && Character.isLetter(pattern.charAt(2))
        && !(options.re2 && pattern.startsWith("(?P<"))) {
      for (at = 2; !accept(")"); ) {
        options.apply(next("the options are not closed"));
      }
    }
    if (options.quoted) {
      return new RegexNode.Sequence(
          pattern.substring(at).codePoints().mapToObj(this::literal).toList());
    }
    RegexNode tree = alternatives();
    if (peek() != END) {
      throw Regex.invalid("parentheses () are not balanced");
    }
    return tree;
  }

  private RegexNode alternatives() {
    if (++depth > Limits.NESTING_DEPTH) {
      throw Regex.tooComplex();
    }
    List<RegexNode> branches = new ArrayList<>();
    do {
      List<RegexNode> parts = new ArrayList<>();
      for (skipLayout(); peek() != END && peek() != '|' && peek() != ')'; skipLayout()) {
        parts.add(quantified());
      }
      branches.add(new RegexNode.Sequence(parts));
    } while (accept("|"));
    depth--;
    return branches.size() == 1 ? branches.get(0) : new RegexNode.Alternatives(branches);
  }

  private void skipLayout() {
    while (options.expanded && (peek() == '#' || Character.isWhitespace(peek()))) {
      int newline = peek() == '#' ? pattern.indexOf('\n', at) : at;
      at = newline < 0 ? pattern.length() : newline + 1;
    }
  }

  private RegexNode quantified() {
    if (atQuantifier()) {
      throw Regex.invalid("a quantifier has nothing to repeat");
    }
    RegexNode atom = atom();
    skipLayout();
    if (!atQuantifier()
        || atom instanceof RegexNode.Anchor
        || atom instanceof RegexNode.Lookaround) {
      return atom;
    }
    char quantifier = pattern.charAt(at++);
    int least = quantifier == '+' ? 1 : 0;
    int most = quantifier == '?' ? 1 : RegexNode.Repetition.UNBOUNDED;
    boolean fixed = false;
    if (quantifier == '{') {
      least = bound();
      fixed = !accept(",");
      most = fixed ? least : isDigit(peek()) ? bound() : most;
      if (!accept("}") || least > most) {
        throw Regex.invalid("a repetition count is malformed");
      }
    }
    Greediness preference = accept("?") ? Greediness.SHORTEST : Greediness.LONGEST;
    return new RegexNode.Repetition(atom, least, most, fixed ? Greediness.NONE : preference);
  }

  private boolean atQuantifier() {
    return peek() == '*'
        || peek() == '+'
        || peek() == '?'
        || (peek() == '{' && at + 1 < pattern.length() && isDigit(pattern.charAt(at + 1)));
  }

  private int bound() {
    int count = 0;
    while (isDigit(peek())) {
      count = 10 * count + pattern.charAt(at++) - '0';
      if (count > MOST_REPETITIONS) {
        throw Regex.invalid("a repetition count is over " + MOST_REPETITIONS);
      }
    }
    return count;
  }

  private RegexNode atom() {
    if (accept("[[:<:]]") || accept("[[:>:]]")) {
      return pattern.startsWith("<:]]", at - 4)
          ? RegexNode.Anchor.WORD_START
          : RegexNode.Anchor.WORD_END;
    }
    int character = next("it ends early");
    return switch (character) {
      case '(' -> parenthesised();
      case '[' -> bracket();
      case '.' -> except(other -> false);
      case '^' -> options.anchorLines ? RegexNode.Anchor.LINE_START : RegexNode.Anchor.TEXT_START;
      case '$' -> options.anchorLines ? RegexNode.Anchor.LINE_END : RegexNode.Anchor.TEXT_END;
      case '\\' -> escape();
      default -> literal(character);
    };
  }

  private RegexNode parenthesised() {
    RegexNode node;
    if (options.re2 && accept("?P<")) {
      while (!accept(">")) {
        next("a group's name is not closed");
      }
    }
    if (!options.re2 && (accept("?=") || accept("?!") || accept("?<=") || accept("?<!"))) {
      boolean behind = pattern.charAt(at - 2) == '<';
      boolean negated = pattern.charAt(at - 1) == '!';
      lookarounds++;
      node = new RegexNode.Lookaround(alternatives(), behind, negated);
      lookarounds--;
    } else if (accept("?:") || lookarounds > 0) {
      node = alternatives();
    } else {
      int number = ++groups;
      node = new RegexNode.Group(number, alternatives());
    }
    if (!accept(")")) {
      throw Regex.invalid("parentheses () are not balanced");
    }
    return node;
  }

  private RegexNode escape() {
    int letter = next("it ends in a backslash");
    IntPredicate shorthand = CharacterClasses.shorthand(letter);
    int synonym = options.re2 ? "bBz".indexOf(letter) : -1;
    return switch (synonym < 0 ? letter : "yYZ".charAt(synonym)) {
      case 'A' -> RegexNode.Anchor.TEXT_START;
      case 'Z' -> RegexNode.Anchor.TEXT_END;
      case 'm' -> RegexNode.Anchor.WORD_START;
      case 'M' -> RegexNode.Anchor.WORD_END;
      case 'y' -> RegexNode.Anchor.WORD_EDGE;
      case 'Y' -> RegexNode.Anchor.NOT_WORD_EDGE;
      default -> shorthand == null ? literal(escaped(letter)) : new RegexNode.Characters(shorthand);
    };
  }

  /** The character that a backslash and this one begin. */
  private int escaped(int letter) {
    int control = "abBefnrtv".indexOf(letter);
    if (control >= 0) {
      return "\007\b\\\033\f\n\r\t\013".charAt(control);
    }
    return switch (letter) {
      case 'c' -> next("it ends in an escape") & 0x1F;
      case 'u' -> code(16, 4, 4);
      case 'U' -> code(16, 8, 8);
      case 'x' -> code(16, 1, Integer.MAX_VALUE);
      case '0' -> code(8, 0, 2);
      default -> {
        if (isDigit(letter)) {
          throw OgiveException.notSupported("a back reference in a regular expression");
        }
        if (letter < CharacterClasses.ASCII && Character.isLetter(letter)) {
          throw Regex.invalid("\\" + (char) letter + " is not an escape");
        }
        yield letter;
      }
    };
  }

  private int code(int radix, int fewestDigits, int mostDigits) {
    int code = 0;
    int digits = 0;
    for (;
        digits < mostDigits
            && code <= Character.MAX_CODE_POINT
            && Character.digit(peek(), radix) >= 0;
        digits++) {
      code = radix * code + Character.digit(next("it ends in an escape"), radix);
    }
    if (digits < fewestDigits || code > Character.MAX_CODE_POINT) {
      throw Regex.invalid("a character code is malformed");
    }
    return code;
  }

  private RegexNode bracket() {
    boolean negated = accept("^");
    List<IntPredicate> members = new ArrayList<>();
    do {
      members.add(member());
    } while (!accept("]"));
    IntPredicate test = cased(CharacterClasses.anyOf(members));
    if (negated && options.re2) {
      return new RegexNode.Characters(test.negate());
    }
    return negated ? except(test) : new RegexNode.Characters(test);
  }

  private IntPredicate member() {
    if (accept("[:")) {
      int start = at;
      while (!accept(":]")) {
        next("brackets [] are not balanced");
      }
      return CharacterClasses.named(pattern.substring(start, at - 2));
    }
    if (accept("[.") || accept("[=")) {
      throw OgiveException.notSupported("a collating element in a regular expression");
    }
    IntPredicate shorthand =
        peek() == '\\' && at + 1 < pattern.length()
            ? CharacterClasses.shorthand(pattern.charAt(at + 1))
            : null;
    if (shorthand != null) {
      at += 2;
      return shorthand;
    }
    int first = endpoint();
    int last = !pattern.startsWith("-]", at) && accept("-") ? endpoint() : first;
    if (last < first) {
      throw Regex.invalid("a range of characters runs backwards");
    }
    return character -> character >= first && character <= last;
  }

  private int endpoint() {
    int character = next("brackets [] are not balanced");
    return character == '\\' ? escaped(next("it ends in a backslash")) : character;
  }

  private RegexNode literal(int expected) {
    return new RegexNode.Characters(cased(character -> character == expected), expected);
  }

  private RegexNode except(IntPredicate excluded) {
    boolean newlines = !options.stopAtNewline;
    return new RegexNode.Characters(
        character -> (newlines || character != '\n') && !excluded.test(character));
  }

  private IntPredicate cased(IntPredicate test) {
    return options.ignoreCase ? CharacterClasses.ignoringCase(test) : test;
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private int peek() {
    return at < pattern.length() ? pattern.codePointAt(at) : END;
  }

  private int next(String problemAtEnd) {
    int character = peek();
    if (character == END) {
      throw Regex.invalid(problemAtEnd);
    }
    at += Character.charCount(character);
    return character;
  }

  private boolean accept(String expected) {
    boolean found = pattern.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }
}
