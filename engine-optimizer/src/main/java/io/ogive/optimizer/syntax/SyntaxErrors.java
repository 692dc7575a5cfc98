package io.ogive.optimizer.syntax;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Says why the grammar stopped. */
final class SyntaxErrors {
  /** A longer list of what could have come next helps nobody. */
  private static final int MOST_SUGGESTIONS = 4;

  private static final int LONGEST_QUOTE = 40;

  private static final ImmutableSet<Integer> EXPRESSION_STARTS =
      ImmutableSet.of(GrammarConstants.MINUS, GrammarConstants.STAR, GrammarConstants.NOT);

  private SyntaxErrors() {}

  static OgiveException explain(ParseException failure, Token first, GrammarTokenManager lexer) {
    Token previous = failure.currentToken;
    Token found = Tokens.after(previous, lexer);
    String feature = MissingFeatures.at(first, found, lexer).orElse(null);
    if (feature != null) {
      return Tokens.notSupported(feature, found);
    }
    String problem =
        switch (found.image) {
          case "'", "e'", "E'" -> "a string is not closed";
          case "\"" -> "a quoted name is not closed";
          case "" -> "syntax error at the end of the statement" + suggestions(failure);
          default ->
              previous.kind == GrammarConstants.SEMICOLON
                  ? "only one statement can be run at a time"
                  : "syntax error at \""
                      + Ascii.truncate(found.image, LONGEST_QUOTE, "...")
                      + '"'
                      + suggestions(failure);
        };
    return Tokens.error(ErrorCode.SYNTAX_ERROR, problem, found);
  }

  private static String suggestions(ParseException failure) {
    Set<Integer> kinds = new TreeSet<>();
    for (int[] sequence : failure.expectedTokenSequences) {
      kinds.add(sequence[0]);
    }
    // JavaCC lists only the first of an expression's alternatives: a prefix operator, or a star.
    if (kinds.size() <= MOST_SUGGESTIONS
        && !kinds.contains(GrammarConstants.STRING)
        && !kinds.contains(GrammarConstants.NULL)
        && !Collections.disjoint(kinds, EXPRESSION_STARTS)) {
      return ": expected an expression";
    }
    if (kinds.contains(GrammarConstants.SOME)) {
      return ": expected an expression";
    }
    if (kinds.contains(GrammarConstants.IDENTIFIER)) {
      kinds.removeIf(Tokens::isWord);
      kinds.add(GrammarConstants.IDENTIFIER);
    }
    if (kinds.isEmpty() || kinds.size() > MOST_SUGGESTIONS) {
      return "";
    }
    return kinds.stream()
        .map(SyntaxErrors::describe)
        .collect(Collectors.joining(" or ", ": expected ", ""));
  }

  private static String describe(int kind) {
    return switch (kind) {
      case GrammarConstants.EOF -> "the end of the statement";
      case GrammarConstants.IDENTIFIER -> "a name";
      case GrammarConstants.STRING -> "a string";
      case GrammarConstants.NUMBER -> "a number";
      case GrammarConstants.ROWS -> "ROWS";
      default -> GrammarConstants.tokenImage[kind];
    };
  }
}
