package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.join.JoinType;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** FROM: tables, files, subqueries and their joins. */
final class FromParser {

  private final Tokens tokens;
  private final Grammar grammar;

  FromParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  TableRef from() {
    TableRef left = joins();
    while (tokens.at(",") && tokens.continuesList()) {
      SqlPosition position = tokens.position(tokens.peek(-1));
      left = limited(TableRef.Join.cross(left, joins(), position));
    }
    return left;
  }

  private TableRef joins() {
    TableRef left = table();
    while (true) {
      SqlPosition position = tokens.position();
      if (tokens.accept("CROSS")) {
        tokens.expect("JOIN");
        left = limited(TableRef.Join.cross(left, table(), position));
      } else if (tokens.accept("NATURAL")) {
        left =
            limited(
                new TableRef.Join(
                    joinType(), left, table(), true, null, List.of(), false, position));
      } else if (Tokens.BEGINS_JOIN.contains(tokens.key(0)) || tokens.atJoinWord()) {
        left = limited(conditionalJoin(left));
      } else if (grammar.pivots.atClause()) {
        left = aliased(grammar.pivots.clause(left));
      } else {
        return left;
      }
    }
  }

  private TableRef.Join conditionalJoin(TableRef left) {
    boolean asof = tokens.at("ASOF");
    if (asof) {
      tokens.take();
    }
    JoinType type = joinType();
    SqlPosition position = tokens.position(tokens.peek(-1));
    TableRef right = tokens.nested(this::joins);
    return tokens.expectAny("ON", "USING").equals("ON")
        ? new TableRef.Join(
            type, left, right, false, grammar.expressions.expression(), List.of(), asof, position)
        : new TableRef.Join(type, left, right, false, null, tokens.names(), asof, position);
  }

  private JoinType joinType() {
    tokens.refuse("NATURAL ASOF JOIN", "ASOF");
    String word = tokens.acceptAny("INNER", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI");
    if (word.equals("LEFT") && (tokens.at("SEMI") || tokens.at("ANTI"))) {
      word = tokens.take().key();
    } else if (word.equals("LEFT") || word.equals("RIGHT") || word.equals("FULL")) {
      tokens.accept("OUTER");
    }
    tokens.expect("JOIN");
    return word.isEmpty() ? JoinType.INNER : JoinType.valueOf(word);
  }

  private static TableRef limited(TableRef.Join join) {
    if (tables(join) > Limits.JOINED_TABLES) {
      throw Positions.error(
          ErrorCode.LIMIT_EXCEEDED,
          "a join can have at most " + Limits.JOINED_TABLES + " tables",
          join);
    }
    return join;
  }

  private static int tables(TableRef from) {
    return from instanceof TableRef.Join join ? tables(join.left()) + tables(join.right()) : 1;
  }

  TableRef table() {
    return new SampleParser(tokens, grammar).after(primary(), "TABLESAMPLE");
  }

  private TableRef primary() {
    TableRef item;
    if (tokens.accept("LATERAL")) {
      item =
          tokens.at("(")
              ? new TableRef.Derived(tokens.inParentheses(grammar.queries::query), true)
              : function();
    } else if (grammar.queries.atSubquery()) {
      item = new TableRef.Derived(tokens.inParentheses(grammar.queries::query), false);
    } else {
      item = tokens.at("(") ? tokens.inParentheses(() -> tokens.nested(this::joins)) : source();
    }
    return aliased(item);
  }

  private TableRef aliased(TableRef item) {
    return tokens.accept("AS")
            || (tokens.atAlias() && !grammar.pivots.atClause() && !tokens.atJoinWord())
        ? new TableRef.Aliased(item, tokens.identifier(), tokens.optionalNames())
        : item;
  }

  /** A file, a table function or a name. */
  TableRef source() {
    SqlPosition position = tokens.position();
    if (tokens.at("'")) {
      return new TableRef.File(tokens.string(), Map.of(), position);
    }
    return tokens.key(1).equals("(") ? function() : new TableRef.Named(tableName());
  }

  /** {@code [ONLY] name [*]}. No table has descendants, so neither mark changes anything. */
  QualifiedName tableName() {
    if (tokens.at("ONLY") && tokens.isName(1) && !tokens.key(1).equals("SET")) {
      tokens.take();
    }
    QualifiedName name = tokens.qualifiedName();
    if (tokens.at("*")) {
      tokens.take();
    }
    return name;
  }

  private TableRef function() {
    Identifier name = tokens.identifier();
    List<Expr> arguments = new ArrayList<>();
    Map<String, String> options = new LinkedHashMap<>();
    tokens.expect("(");
    if (!tokens.at(")")) {
      do {
        if (grammar.options.atAssignment()) {
          grammar.options.option(options);
        } else {
          arguments.add(grammar.expressions.expression());
        }
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    return new TableRef.TableFunction(
        name, arguments, options, tokens.accept("WITH", "ORDINALITY"));
  }
}
