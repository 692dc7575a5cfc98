package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.SqlPosition;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.SelectItem;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The items of a select list. */
final class SelectItemParser {
  private final Tokens tokens;
  private final Grammar grammar;

  SelectItemParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  SelectItem item() {
    return atStar() ? star() : new SelectItem.Value(grammar.expressions.expression(), alias());
  }

  @Nullable Identifier alias() {
    return tokens.accept("AS") ? tokens.label() : tokens.atAlias() ? tokens.bareAlias() : null;
  }

  boolean atStar() {
    int qualifiers = 0;
    while (tokens.isName(qualifiers) && tokens.key(qualifiers + 1).equals(".")) {
      qualifiers += 2;
    }
    return tokens.key(qualifiers).equals("*");
  }

  SelectItem.Star star() {
    SqlPosition position = tokens.position();
    QualifiedName table = tokens.isName(0) ? tokens.qualifiedName() : null;
    tokens.accept(".");
    tokens.expect("*");
    return new SelectItem.Star(
        table,
        modifier("EXCLUDE", tokens::qualifiedName),
        modifier(
            "REPLACE", () -> new SelectItem.Replacement(grammar.expressions.expression(), as())),
        modifier("RENAME", () -> new SelectItem.Renaming(tokens.qualifiedName(), as())),
        position);
  }

  /** {@code [keyword {entry | (entry, ...)}]}. */
  private <T> List<T> modifier(String keyword, Supplier<T> entry) {
    if (!tokens.accept(keyword)) {
      return List.of();
    }
    return tokens.at("(") ? tokens.inParentheses(() -> tokens.list(entry)) : List.of(entry.get());
  }

  private Identifier as() {
    tokens.expect("AS");
    return tokens.label();
  }
}
