package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.IntervalQualifier;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.typing.Numbers;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** The values of literal tokens. */
final class Literals {
  private Literals() {}

  static Literal of(Token token) {
    return switch (token.kind) {
      case GrammarConstants.NUMBER ->
          Positions.at(Tokens.place(token), () -> Numbers.parse(token.image));
      case GrammarConstants.STRING -> new Literal(Type.VARCHAR, Tokens.string(token));
      case GrammarConstants.TRUE -> Literal.TRUE;
      case GrammarConstants.FALSE -> Literal.FALSE;
      default -> new Literal(Type.NULL, null);
    };
  }

  /** A word or a string, as text. */
  static Literal word(Token token) {
    return token.kind == GrammarConstants.STRING
        ? of(token)
        : new Literal(Type.VARCHAR, Tokens.key(token));
  }

  /** {@code INTERVAL '3 months'} or {@code INTERVAL '3' MONTH}. */
  static Literal interval(Token amount, IntervalQualifier fields) {
    // INTERVAL 1.5 DAY, which PostgreSQL lacks, is an amount with its unit, and is not cut.
    return amount.kind == GrammarConstants.STRING
        ? interval(amount, Tokens.string(amount), fields)
        : interval(amount, amount.image + " " + fields.last(), IntervalQualifier.NONE);
  }

  /** {@code '3'::interval MONTH}. */
  static Literal interval(Token at, SqlNode operand, IntervalQualifier fields) {
    Literal literal = ExpressionNodes.literal(operand);
    if (literal != null && literal.value() instanceof String text) {
      return interval(at, text, fields);
    }
    throw Tokens.error(
        ErrorCode.NOT_SUPPORTED,
        "a cast to an interval with fields takes only a quoted literal",
        at);
  }

  private static Literal interval(Token at, String text, IntervalQualifier fields) {
    return Positions.at(
        Tokens.place(at), () -> new Literal(fields.typeOf(text), fields.parse(text)));
  }

  /** Whether a unit is one of the standard's fields. Any other after a type is an alias. */
  static boolean isField(Token unit) {
    return !Tokens.key(unit).endsWith("s") && !Tokens.key(unit).equals("week");
  }

  /** {@code DAY} or {@code DAY TO SECOND(3)}. */
  static IntervalQualifier qualifier(
      @Nullable Token first, @Nullable Token last, @Nullable Token places) {
    int digits = places == null ? IntervalQualifier.ALL_PLACES : TypeNames.size(places);
    if (last == null) {
      return new IntervalQualifier(null, "second", digits);
    }
    return Positions.at(
        Tokens.place(last),
        () ->
            new IntervalQualifier(
                first == null ? null : Tokens.key(first), Tokens.key(last), digits));
  }

  /** One of JDBC's escapes for a date or a time, such as <code>{d '2025-01-31'}</code>. */
  static Literal escape(Token letters, Token text) {
    return Positions.at(
        Tokens.place(letters),
        () -> {
          Type type =
              switch (Tokens.key(letters)) {
                case "d" -> Type.DATE;
                case "t" -> Type.TIME;
                case "ts" -> Type.TIMESTAMP;
                default -> throw OgiveException.notSupported("the escape {" + letters.image + "}");
              };
          return new Literal(type, ValueParser.parse(type, Tokens.string(text)));
        });
  }

  /** Refuses the strings that a letter marks, which would otherwise be taken for a type's name. */
  static void refuseMarked(Token word) {
    switch (Tokens.key(word)) {
      case "b", "x" -> throw Tokens.notSupported("a bit string", word);
      case "n" -> throw Tokens.notSupported("an N'...' string", word);
      default -> {}
    }
  }
}
