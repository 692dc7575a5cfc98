package io.ogive.exec.function.regex;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The named sets of characters, which follow Unicode and no locale. */
final class CharacterClasses {
  static final int ASCII = 128;

  private CharacterClasses() {}

  static boolean isWord(int character) {
    return character == '_' || (character > 0 && Character.isLetterOrDigit(character));
  }

  /** The class written {@code [:name:]}. */
  static IntPredicate named(String name) {
    return switch (name) {
      case "alnum" -> Character::isLetterOrDigit;
      case "alpha" -> Character::isLetter;
      case "ascii" -> character -> character < ASCII;
      case "blank" -> character -> character == ' ' || character == '\t';
      case "cntrl" -> Character::isISOControl;
      case "digit" -> character -> character >= '0' && character <= '9';
      case "graph" -> named("print").and(named("space").negate());
      case "lower" -> Character::isLowerCase;
      case "print" -> named("cntrl").negate();
      case "punct" -> named("graph").and(named("alnum").negate());
      case "space" -> Character::isWhitespace;
      case "upper" -> Character::isUpperCase;
      case "word" -> CharacterClasses::isWord;
      case "xdigit" -> character -> character < ASCII && Character.digit(character, 16) >= 0;
      default -> throw Regex.invalid("there is no character class " + name);
    };
  }

  /** The class that the letter stands for after a backslash, if any. */
  static @Nullable IntPredicate shorthand(int letter) {
    return switch (letter) {
      case 'd' -> named("digit");
      case 's' -> named("space");
      case 'w' -> named("word");
      case 'D' -> named("digit").negate();
      case 'S' -> named("space").negate();
      case 'W' -> named("word").negate();
      default -> null;
    };
  }

  static IntPredicate anyOf(List<IntPredicate> members) {
    return character -> {
      for (IntPredicate member : members) {
        if (member.test(character)) {
          return true;
        }
      }
      return false;
    };
  }

  static IntPredicate ignoringCase(IntPredicate test) {
    return character ->
        test.test(character)
            || test.test(Character.toLowerCase(character))
            || test.test(Character.toUpperCase(character));
  }
}
