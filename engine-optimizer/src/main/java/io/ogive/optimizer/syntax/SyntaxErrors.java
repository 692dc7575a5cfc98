package io.ogive.optimizer.syntax;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why the grammar stopped. */
final class SyntaxErrors {
  /** A longer list of what could have come next helps nobody. */
  private static final int MOST_SUGGESTIONS = 4;

  private static final int LONGEST_QUOTE = 40;

  /** First words of PostgreSQL's statements that Ogive lacks. */
  private static final ImmutableSet<String> MISSING_STATEMENTS =
      ImmutableSet.of(
          "CALL",
          "COMMENT",
          "DECLARE",
          "EXECUTE",
          "GRANT",
          "LOCK",
          "MERGE",
          "PREPARE",
          "REVOKE",
          "SAVEPOINT",
          "VACUUM");

  /** Words that may follow CREATE or DROP in PostgreSQL, but not in Ogive. */
  private static final ImmutableSet<String> MISSING_OBJECTS =
      ImmutableSet.of(
          "DATABASE",
          "DOMAIN",
          "EXTENSION",
          "FUNCTION",
          "INDEX",
          "MATERIALIZED",
          "PROCEDURE",
          "ROLE",
          "SCHEMA",
          "SEQUENCE",
          "TEMP",
          "TEMPORARY",
          "TRIGGER",
          "TYPE",
          "USER");

  /** Tokens that only ever begin something that Ogive lacks. */
  private static final ImmutableMap<Integer, String> MISSING_CLAUSES =
      ImmutableMap.of(
          GrammarConstants.COLLATE, "COLLATE",
          GrammarConstants.ESCAPE_STRING, "an E'...' string",
          GrammarConstants.RETURNING, "RETURNING",
          GrammarConstants.TABLESAMPLE, "TABLESAMPLE");

  private static final ImmutableSet<Integer> EXPRESSION_STARTS =
      ImmutableSet.of(GrammarConstants.MINUS, GrammarConstants.STAR, GrammarConstants.NOT);

  private SyntaxErrors() {}

  static OgiveException explain(ParseException failure, Token first, GrammarTokenManager lexer) {
    Token previous = failure.currentToken;
    Token found = Tokens.after(previous, lexer);
    String feature = missingFeature(first, previous, found);
    if (feature != null) {
      return Tokens.notSupported(feature, found);
    }
    String problem =
        switch (found.image) {
          case "'" -> "a string is not closed";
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

  private static @Nullable String missingFeature(Token first, Token previous, Token found) {
    String word = found.image.toUpperCase(Locale.ROOT);
    boolean opening = found.equals(first) || first.kind == GrammarConstants.EXPLAIN;
    if (opening && MISSING_STATEMENTS.contains(word)) {
      return word;
    }
    if (previous.equals(first)
        && first.kind == GrammarConstants.ALTER
        && (found.kind == GrammarConstants.VIEW || MISSING_OBJECTS.contains(word))) {
      return "ALTER " + word;
    }
    if ((previous.kind == GrammarConstants.CREATE || previous.kind == GrammarConstants.DROP)
        && MISSING_OBJECTS.contains(word)) {
      return previous.image.toUpperCase(Locale.ROOT) + " " + word;
    }
    return word.equals("[") ? "an array" : MISSING_CLAUSES.get(found.kind);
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
