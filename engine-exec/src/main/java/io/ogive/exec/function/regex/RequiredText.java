package io.ogive.exec.function.regex;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Text that every match of a pattern holds, and that is far quicker to seek than the pattern.
 *
 * @param text perhaps empty; ASCII if case is ignored
 */
public record RequiredText(String text, boolean ignoreCase) {
  /** Stands for anything but one known character. */
  public static final int GAP = -1;

  /** The longest stretch without a {@link #GAP} among the characters that a match has in turn. */
  public static RequiredText among(int[] characters, boolean ignoreCase) {
    int longestEnd = 0;
    int longest = 0;
    int length = 0;
    for (int at = 0; at < characters.length; at++) {
      boolean known =
          characters[at] != GAP && (!ignoreCase || characters[at] < CharacterClasses.ASCII);
      length = known ? length + 1 : 0;
      if (length > longest) {
        longest = length;
        longestEnd = at + 1;
      }
    }
    return new RequiredText(new String(characters, longestEnd - longest, longest), ignoreCase);
  }

  static RequiredText of(RegexNode tree, boolean ignoreCase) {
    IntStream.Builder characters = IntStream.builder();
    spell(tree, characters);
    return among(characters.build().toArray(), ignoreCase);
  }

  /** Whether every match of the pattern begins with this text. */
  boolean begins(RegexNode tree) {
    IntStream.Builder characters = IntStream.builder();
    spell(tree, characters);
    int[] own = text.codePoints().toArray();
    return Arrays.equals(own, characters.build().limit(own.length).toArray());
  }

  private static void spell(RegexNode node, IntStream.Builder characters) {
    if (node instanceof RegexNode.Characters one) {
      characters.add(one.literal());
    } else if (node instanceof RegexNode.Sequence || node instanceof RegexNode.Group) {
      node.children().forEach(part -> spell(part, characters));
    } else if (node instanceof RegexNode.Repetition repetition && repetition.least() > 0) {
      spell(repetition.body(), characters);
      characters.add(GAP);
    } else {
      characters.add(GAP);
    }
  }

  public byte[] bytes() {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
