package io.ogive.optimizer.syntax;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.typing.Numbers;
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

  /** {@code INTERVAL '3' MONTH} or {@code INTERVAL '3 months'}. */
  static Literal interval(Token amount, @Nullable Token unit) {
    String text =
        (amount.kind == GrammarConstants.STRING ? Tokens.string(amount) : amount.image)
            + (unit == null ? "" : " " + Tokens.key(unit));
    Type type = ValueParser.intervalType(text);
    return new Literal(
        type, Positions.at(Tokens.place(amount), () -> ValueParser.parse(type, text)));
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
