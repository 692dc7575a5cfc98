package io.ogive.optimizer.sql.parser;

import com.google.common.base.Ascii;
import io.ogive.core.clause.Sampling;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableRef;
import org.jspecify.annotations.Nullable;

/** TABLESAMPLE and USING SAMPLE, each in the standard's form and in DuckDB's. */
final class SampleParser {
  private final Tokens tokens;
  private final Grammar grammar;

  SampleParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  /** The item, sampled if these words come next. */
  TableRef after(TableRef item, String... words) {
    if (!tokens.at(words)) {
      return item;
    }
    tokens.expect(words);
    return tokens.isName(0) ? methodFirst(item) : sizeFirst(item);
  }

  /** {@code method (size [unit])}. */
  private TableRef methodFirst(TableRef item) {
    Sampling.Method method = method();
    tokens.expect("(");
    // An expression would take the sign for a remainder.
    Expr size =
        tokens.key(1).equals("%") && tokens.key(2).equals(")")
            ? grammar.operands.operand()
            : grammar.expressions.expression();
    boolean inRows = inRows(method == Sampling.Method.RESERVOIR);
    tokens.expect(")");
    return sampled(item, method, size, inRows, repeatable());
  }

  /** {@code size [unit] [(method [, seed])]}. */
  private TableRef sizeFirst(TableRef item) {
    Expr size = grammar.operands.operand();
    boolean inRows = inRows(true);
    Sampling.Method method = inRows ? Sampling.Method.RESERVOIR : Sampling.Method.SYSTEM;
    Expr seed = null;
    if (tokens.accept("(")) {
      method = method();
      seed = tokens.accept(",") ? grammar.expressions.expression() : null;
      tokens.expect(")");
    }
    return sampled(item, method, size, inRows, seed == null ? repeatable() : seed);
  }

  private Sampling.Method method() {
    Identifier name = tokens.identifier();
    for (Sampling.Method method : Sampling.Method.values()) {
      if (name.matches(Ascii.toLowerCase(method.name()))) {
        return method;
      }
    }
    throw Positions.error(
        ErrorCode.UNKNOWN_OBJECT,
        "unknown sampling method " + name.quoted() + "; there are bernoulli, system and reservoir",
        name);
  }

  private boolean inRows(boolean withoutUnit) {
    String unit = tokens.acceptAny("%", "PERCENT", "ROWS");
    return unit.isEmpty() ? withoutUnit : unit.equals("ROWS");
  }

  private @Nullable Expr repeatable() {
    return tokens.accept("REPEATABLE")
        ? tokens.inParentheses(grammar.expressions::expression)
        : null;
  }

  private static TableRef sampled(
      TableRef item, Sampling.Method method, Expr size, boolean inRows, @Nullable Expr seed) {
    if (inRows && method != Sampling.Method.RESERVOIR) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          method + " takes a percentage; RESERVOIR takes a number of rows",
          size);
    }
    return new TableRef.Sampled(item, method, size, inRows, seed);
  }
}
