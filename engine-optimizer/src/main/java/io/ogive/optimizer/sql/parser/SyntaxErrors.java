package io.ogive.optimizer.sql.parser;

import com.google.common.base.Ascii;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.Token;
import java.util.List;
import java.util.stream.Collectors;

/** Says why the parser stopped. */
final class SyntaxErrors {
  /** What {@link Tokens#missing} is told where an operand should begin. */
  static final String EXPRESSION = "an expression";

  /** A longer list of what could have come next helps nobody. */
  private static final int MOST_SUGGESTIONS = 4;

  private static final int LONGEST_QUOTE = 40;

  private SyntaxErrors() {}

  /** Takes the index of the token that no rule accepts, and what the rules looked for there. */
  static OgiveException explain(List<Token> tokens, int stop, List<String> expected) {
    String feature = MissingFeatures.at(tokens, stop).orElse(null);
    if (feature != null) {
      return OgiveException.notSupported(feature);
    }
    Token found = tokens.get(stop);
    if (found.kind() == Token.Kind.END) {
      return error("syntax error at the end of the statement" + suggestions(expected));
    }
    return error(
        stop > 0 && tokens.get(stop - 1).text().equals(";")
            ? "only one statement can be run at a time"
            : "syntax error at " + quote(found.text()) + suggestions(expected));
  }

  static OgiveException unclosed(Token token) {
    String what =
        token.kind() == Token.Kind.COMMENT
            ? "a comment"
            : token.kind() == Token.Kind.STRING ? "a string" : "a quoted name";
    return error(what + " is not closed");
  }

  static OgiveException numberWithTail(Token number, Token tail) {
    String both = quote(number.text() + tail.text());
    return error(
        "syntax error at "
            + both
            + ": "
            + both
            + " is not a number, and an alias needs a space before it");
  }

  private static String suggestions(List<String> expected) {
    List<String> choices =
        expected.contains(EXPRESSION) ? List.of(EXPRESSION) : expected.stream().distinct().toList();
    return choices.isEmpty() || choices.size() > MOST_SUGGESTIONS
        ? ""
        : choices.stream()
            .map(choice -> choice.contains(" ") ? choice : quote(choice))
            .collect(Collectors.joining(" or ", ": expected ", ""));
  }

  private static String quote(String text) {
    return '"' + Ascii.truncate(text, LONGEST_QUOTE, "...") + '"';
  }

  private static OgiveException error(String problem) {
    return new OgiveException(ErrorCode.SYNTAX_ERROR, problem);
  }
}
