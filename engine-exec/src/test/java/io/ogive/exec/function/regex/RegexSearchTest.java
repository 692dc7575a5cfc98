package io.ogive.exec.function.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds a search, which uses an automaton, to the NFA alone. */
class RegexSearchTest {
  private static final List<String> ATOMS =
      List.of("a", "b", "é", ".", "[^a]", "\\w", "\\s", "\uD83D\uDE00");
  private static final List<String> ANCHORS = List.of("^", "$", "\\y", "\\Y", "\\m", "\\M");
  private static final List<String> QUANTIFIERS =
      List.of("", "", "*", "+", "?", "*?", "{2}", "{1,3}");
  private static final List<String> LETTERS =
      List.of("a", "a", "b", "b", "é", " ", "\n", "\uD83D\uDE00");

  private final Random random = new Random(1);

  @Test
  void randomPatternsAgree() {
    for (int round = 0; round < 600; round++) {
      assertAgree((round % 3 == 0 ? "(?n)" : "") + pattern(2), 8, 12);
    }
  }

  @Test
  void patternsAgreeThatOverflowTheTableOrFailAtLength() {
    assertAgree("(.*[aé].{10}\\y|.{10}[aé].*)", 5, 3000);
    assertAgree(".*x|\\n\\n\\n", 5, 3000);
  }

  private void assertAgree(String pattern, int texts, int longest) {
    RegexNode tree = new RegexParser(pattern, new RegexFlags()).parse();
    StepCounter stepCounter = new StepCounter(() -> {});
    Regex regex = new Regex(pattern, "", () -> {});
    for (int variant = 0; variant < 4; variant++) {
      NfaMatcher.Goal goal =
          variant < 2
              ? NfaMatcher.Goal.ANY
              : variant == 2 ? NfaMatcher.Goal.LONGEST : NfaMatcher.Goal.SHORTEST;
      boolean backward = variant == 0;
      RegexProgram program = new RegexProgram(tree, backward, new RegexProgram.Size());
      NfaMatcher nfa = new NfaMatcher(program, goal, stepCounter);
      RegexSearch search = new RegexSearch(program, goal, stepCounter);
      for (int round = 0; round < texts; round++) {
        String before = text(3);
        String range = text(longest);
        byte[] bytes = ("<" + before + range + text(3) + ">").getBytes(UTF_8);
        int from = 1 + before.getBytes(UTF_8).length;
        int to = from + range.getBytes(UTF_8).length;
        TextVector row =
            TextVector.plain(
                new TextEntries(bytes, new int[] {1, bytes.length - 1}, 1, false), null);
        nfa.load(bytes, 1, bytes.length - 1);
        search.load(bytes, 1, bytes.length - 1);
        BitSet origin = new BitSet();
        origin.set(backward ? to - from : 0);
        if (goal == NfaMatcher.Goal.ANY) {
          assertThat(search.reach(from, to)).as(pattern).isEqualTo(nfa.reach(from, to, origin));
          if (!backward) {
            boolean occurs = nfa.run(1, false);
            assertThat(search.occurs(1)).as(pattern).isEqualTo(occurs);
            assertThat(regex.occursIn(row, 0)).as(pattern).isEqualTo(occurs);
          }
        } else {
          assertThat(
                  search.find(from) ? List.of(search.matchStart(), search.matchEnd()) : List.of())
              .as(pattern)
              .isEqualTo(
                  nfa.run(from, false) ? List.of(nfa.matchStart(), nfa.matchEnd()) : List.of());
          assertThat(regex.find(row, 0, from) ? regex.start(0) : -1)
              .as(pattern)
              .isEqualTo(nfa.run(from, false) ? nfa.matchStart() : -1);
        }
      }
    }
  }

  private String pattern(int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      int choice = random.nextInt(6);
      String atom =
          choice < 2 && depth > 0
              ? "(" + pattern(depth - 1) + "|" + pattern(depth - 1) + ")"
              : any(ATOMS);
      pattern.append(choice == 5 ? any(ANCHORS) : atom + any(QUANTIFIERS));
    }
    return pattern.toString();
  }

  private String text(int longest) {
    return Stream.generate(() -> any(LETTERS))
        .limit(random.nextInt(longest))
        .collect(Collectors.joining());
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
