package io.ogive.exec.function;

import static io.ogive.exec.expression.TestExpressions.call;
import static io.ogive.exec.expression.TestExpressions.evaluate;
import static io.ogive.exec.expression.TestExpressions.outcome;
import static io.ogive.exec.expression.TestExpressions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Text functions against regular expressions and String. */
class TextKernelsTest {
  private static final Column TEXT = new Column(0, "t", Type.VARCHAR);

  private final Random random = new Random(4);

  @Test
  void likeAgreesWithRegularExpressions() {
    for (int round = 0; round < 3000; round++) {
      String pattern = word("aaBé😀%%%_", 6);
      String regex = pattern.replace("%", ".*").replace("_", ".");
      check(call("like", TEXT, text(pattern)), value -> value.matches(regex) ? 1L : 0L);
      Pattern anyCase = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
      check(
          call("ilike", TEXT, text(pattern)), value -> anyCase.matcher(value).matches() ? 1L : 0L);
    }
  }

  @Test
  void likeEscapesAndNeverBacktracks() {
    assertThat(outcome(call("like", text("5%"), text("5\\%")))).isEqualTo("true");
    assertThat(outcome(call("like", text("5x"), text("5#_"), text("#")))).isEqualTo("false");
    assertThat(outcome(call("like", text("\\"), text("\\"), text("")))).isEqualTo("true");
    assertThat(outcome(call("like", text("a"), text("a\\")))).isEqualTo("INVALID_ESCAPE");
    assertThat(outcome(call("like", text("a".repeat(5000)), text("%a_".repeat(200) + "%b"))))
        .isEqualTo("false");
    check(call("like", TEXT, TEXT), value -> 1L);
  }

  @Test
  void functionsAgreeWithString() {
    for (int round = 0; round < 300; round++) {
      String sought = "a" + word("aBé😀", 2);
      int from = random.nextInt(12) - 3;
      int count = random.nextInt(8);
      check(call("length", TEXT), value -> value.codePoints().count());
      check(call("upper", TEXT), value -> value.toUpperCase(Locale.ROOT));
      check(call("lower", TEXT), value -> value.toLowerCase(Locale.ROOT));
      check(call("replace", TEXT, text(sought), text("-")), value -> value.replace(sought, "-"));
      check(
          call("strpos", TEXT, text(sought)),
          value ->
              value.contains(sought) ? value.codePointCount(0, value.indexOf(sought)) + 1L : 0L);
      check(
          call("btrim", TEXT, text(sought)),
          value -> value.replaceAll("^[" + sought + "]+|[" + sought + "]+$", ""));
      check(call("rtrim", TEXT), String::stripTrailing);
      check(
          call("substring", TEXT, Literal.bigint(from), Literal.bigint(count)),
          value ->
              value
                  .codePoints()
                  .limit(Math.max(0, from + count - 1))
                  .skip(Math.max(0, from - 1))
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining()));
    }
  }

  @Test
  void onlyConcatIgnoresNull() {
    Literal missing = new Literal(Type.NULL, null);
    assertThat(outcome(call("concat", text("a"), missing, Literal.bigint(1)))).isEqualTo("a1");
    assertThat(outcome(call("||", text("a"), missing))).isEqualTo("NULL");
  }

  @Test
  void onlyAssignmentRefusesLongText() {
    assertThat(outcome(new Cast(text("ééé"), Type.varchar(2), Cast.Mode.EXPLICIT))).isEqualTo("éé");
    assertThat(outcome(new Cast(text("ééé"), Type.varchar(2), Cast.Mode.ASSIGNMENT)))
        .isEqualTo("STRING_TOO_LONG");
    assertThat(outcome(new Cast(text("éé "), Type.varchar(2), Cast.Mode.ASSIGNMENT)))
        .isEqualTo("éé");
  }

  @Test
  void wrongArgumentsAreToldTheForms() {
    assertThatThrownBy(() -> call("length", Literal.bigint(1)))
        .hasMessageStartingWith(
            "function length does not take (BIGINT); its forms are: length(text);");
  }

  private void check(Expression expression, Function<String, Object> oracle) {
    List<String> values =
        Stream.generate(() -> word("aaabBéÉ😀 ", random.nextBoolean() ? 4 : 24)).limit(12).toList();
    assertThat(evaluate(expression, List.of(TEXT), values.stream().map(List::<Object>of).toList()))
        .as("%s of %s", expression, values)
        .isEqualTo(values.stream().map(oracle).toList());
  }

  private String word(String alphabet, int longest) {
    int[] letters = alphabet.codePoints().toArray();
    return random
        .ints(random.nextInt(longest + 1), 0, letters.length)
        .mapToObj(at -> Character.toString(letters[at]))
        .collect(Collectors.joining());
  }
}
