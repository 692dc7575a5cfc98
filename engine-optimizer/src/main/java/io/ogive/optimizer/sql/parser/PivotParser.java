package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.text.Token;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.PivotSpec;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.ast.UnpivotSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * PIVOT and UNPIVOT, each as a clause after an item of FROM and as a query of its own. Neither word
 * is reserved, so each is taken for a name wherever it can be one.
 */
final class PivotParser {
  private final Tokens tokens;
  private final Grammar grammar;

  PivotParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  private boolean isKeyword(int ahead) {
    return tokens.key(ahead).equals("PIVOT") || tokens.key(ahead).equals("UNPIVOT");
  }

  /** Whether a query begins so far ahead, and not {@code pivot + 1} or {@code pivot p JOIN q}. */
  boolean beginsQuery(int ahead) {
    if (!isKeyword(ahead)) {
      return false;
    }
    for (int at = ahead + 1, depth = 0; depth >= 0 && !tokens.is(at, Token.Kind.END); at++) {
      String key = tokens.key(at - 1).equals(".") ? "" : tokens.key(at);
      depth += key.equals("(") ? 1 : key.equals(")") ? -1 : 0;
      if (depth == 0 && (key.equals("JOIN") || key.equals(","))) {
        return false;
      }
      if (depth == 0
          && (key.equals("ON")
              || key.equals("USING")
              || (key.equals("GROUP") && tokens.key(at + 1).equals("BY")))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a clause comes next, and not an alias such as {@code pivot (a, b)}. */
  boolean atClause() {
    if (tokens.at("UNPIVOT") && tokens.key(2).equals("NULLS")) {
      return true;
    }
    return isKeyword(0)
        && tokens.key(1).equals("(")
        && !(tokens.isName(2) && (tokens.key(3).equals(",") || tokens.key(3).equals(")")));
  }

  /** {@code PIVOT item ON ... USING ... GROUP BY ...} or {@code UNPIVOT item ON ... INTO ...}. */
  TableRef query() {
    SqlPosition at = tokens.position();
    boolean pivots = tokens.take().key().equals("PIVOT");
    TableRef item = grammar.tables.table();
    if (pivots) {
      if (!tokens.at("USING") && !tokens.at("GROUP")) {
        tokens.expect("ON");
      }
      List<PivotSpec.Axis> axes = tokens.key(-1).equals("ON") ? tokens.list(this::axis) : List.of();
      List<PivotSpec.Measure> measures =
          tokens.accept("USING") ? tokens.list(this::measure) : List.of(countOfRows(at));
      return new TableRef.Pivot(item, new PivotSpec(axes, measures, groupBy()), at);
    }
    tokens.expect("ON");
    List<SelectItem> sources = tokens.list(this::source);
    Identifier name = new Identifier("name", at);
    List<Identifier> values = List.of(new Identifier("value", at));
    if (tokens.accept("INTO")) {
      tokens.expect("NAME");
      name = tokens.identifier();
      tokens.expectAny("VALUE", "VALUES");
      values = tokens.at("(") ? tokens.names() : tokens.list(tokens::identifier);
    }
    return new TableRef.Unpivot(item, new UnpivotSpec(sources, name, values, false), at);
  }

  /** {@code PIVOT (... FOR ... IN (...))} or {@code UNPIVOT (... FOR ... IN (...))}. */
  TableRef clause(TableRef item) {
    SqlPosition at = tokens.position();
    if (tokens.take().key().equals("PIVOT")) {
      return new TableRef.Pivot(item, tokens.inParentheses(this::pivot), at);
    }
    boolean keepsNulls = !tokens.accept("EXCLUDE", "NULLS") && tokens.accept("INCLUDE", "NULLS");
    return new TableRef.Unpivot(item, tokens.inParentheses(() -> unpivot(keepsNulls)), at);
  }

  private PivotSpec pivot() {
    List<PivotSpec.Measure> measures = tokens.list(this::measure);
    tokens.expect("FOR");
    List<PivotSpec.Axis> axes = new ArrayList<>();
    do {
      axes.add(axis());
    } while (tokens.isName(0));
    return new PivotSpec(axes, measures, groupBy());
  }

  private UnpivotSpec unpivot(boolean keepsNulls) {
    List<Identifier> values = tokens.at("(") ? tokens.names() : List.of(tokens.identifier());
    tokens.expect("FOR");
    Identifier name = tokens.identifier();
    tokens.expect("IN");
    return new UnpivotSpec(
        tokens.inParentheses(() -> tokens.list(this::source)), name, values, keepsNulls);
  }

  private PivotSpec.Axis axis() {
    List<Expr> keys = grammar.expressions.concatenation().fields();
    if (!tokens.accept("IN")) {
      return new PivotSpec.Axis(keys, List.of(), null);
    }
    return grammar.queries.atSubquery()
        ? new PivotSpec.Axis(keys, List.of(), tokens.inParentheses(grammar.queries::query))
        : new PivotSpec.Axis(keys, tokens.inParentheses(() -> tokens.list(this::heading)), null);
  }

  private PivotSpec.Heading heading() {
    List<Expr> values = new ArrayList<>();
    for (Expr value : grammar.expressions.expression().fields()) {
      // A bare word stands for its text.
      values.add(
          value instanceof Expr.Name word && word.name().isSimple()
              ? new Expr.Constant(
                  new Literal(Type.VARCHAR, word.name().last().name()), word.position())
              : value);
    }
    return new PivotSpec.Heading(values, label());
  }

  private PivotSpec.Measure measure() {
    int start = tokens.mark();
    Expr value = grammar.expressions.expression();
    String text = tokens.textSince(start);
    return new PivotSpec.Measure(value, label(), text);
  }

  private static PivotSpec.Measure countOfRows(SqlPosition at) {
    Identifier count = new Identifier("count", at);
    return new PivotSpec.Measure(
        new Expr.FunctionCall(
            count,
            List.of(),
            false,
            List.of(),
            false,
            null,
            null,
            Expr.FunctionCall.Nulls.UNSTATED),
        null,
        count.name());
  }

  private List<Expr> groupBy() {
    return tokens.accept("GROUP", "BY") ? grammar.expressions.list() : List.of();
  }

  private SelectItem source() {
    if (tokens.at("COLUMNS", "(")) {
      tokens.take();
      return tokens.inParentheses(grammar.items::star);
    }
    return grammar.items.atStar()
        ? grammar.items.star()
        : new SelectItem.Value(grammar.expressions.expression(), label());
  }

  /** An alias, which here may also be a string. */
  private @Nullable Identifier label() {
    if (!tokens.at("AS", "'")) {
      return grammar.items.alias();
    }
    SqlPosition position = tokens.position(tokens.peek(1));
    tokens.take();
    return new Identifier(tokens.string(), position);
  }
}
