package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The statements that change a table's rows, and COPY. */
final class ChangeParser {
  private final Tokens tokens;
  private final Grammar grammar;

  ChangeParser(Grammar grammar) {
    this.tokens = grammar.tokens;
    this.grammar = grammar;
  }

  Statement insert() {
    tokens.expect("INSERT", "INTO");
    QualifiedName table = tokens.qualifiedName();
    Statement.Target target =
        new Statement.Target(table, tokens.accept("AS") ? tokens.identifier() : table.last());
    List<Identifier> columns = grammar.queries.atSubquery() ? List.of() : tokens.optionalNames();
    SqlPosition position = tokens.position();
    Query query =
        tokens.accept("DEFAULT", "VALUES")
            ? new Query.Values(List.of(List.of()), position)
            : Grammar.root(grammar.queries.query());
    return new Statement.Insert(target, columns, query, tokens.accept("ON") ? onConflict() : null);
  }

  private Statement.OnConflict onConflict() {
    tokens.expect("CONFLICT");
    List<Identifier> columns = tokens.optionalNames();
    Identifier constraint =
        columns.isEmpty() && tokens.accept("ON", "CONSTRAINT") ? tokens.identifier() : null;
    tokens.expect("DO");
    if (tokens.accept("NOTHING")) {
      return new Statement.OnConflict(columns, constraint, List.of(), null);
    }
    if (columns.isEmpty()) {
      tokens.refuse("DO UPDATE without the key's columns after ON CONFLICT", "UPDATE");
    }
    tokens.expect("UPDATE");
    return new Statement.OnConflict(columns, null, assignments(), where());
  }

  Statement update() {
    tokens.expect("UPDATE");
    return new Statement.Update(
        target(), assignments(), tokens.accept("FROM") ? tables() : null, where());
  }

  Statement delete() {
    tokens.expect("DELETE", "FROM");
    return new Statement.Delete(target(), tokens.accept("USING") ? tables() : null, where());
  }

  private Statement.Target target() {
    QualifiedName table = grammar.tables.tableName();
    boolean aliased = tokens.accept("AS") || (tokens.isName(0) && !tokens.at("SET"));
    return new Statement.Target(table, aliased ? tokens.identifier() : table.last());
  }

  private TableRef tables() {
    return Grammar.root(grammar.tables.from());
  }

  private @Nullable Expr where() {
    return tokens.accept("WHERE") ? Grammar.root(grammar.expressions.expression()) : null;
  }

  private List<Statement.Assignment> assignments() {
    tokens.expect("SET");
    return ImmutableList.copyOf(Iterables.concat(tokens.list(this::assignment)));
  }

  /** {@code column = value}, or {@code (column, ...) = (value, ...)}. */
  private List<Statement.Assignment> assignment() {
    boolean several = tokens.at("(");
    List<Identifier> columns = several ? tokens.names() : List.of(tokens.identifier());
    tokens.expect("=");
    Expr value = Grammar.root(grammar.expressions.expression());
    if (columns.size() > 1
        && value instanceof Expr.Subquery query
        && query.kind() == Expr.Subquery.Kind.SCALAR) {
      throw Positions.notSupported("a subquery for several columns in SET", value.position());
    }
    List<Expr> values = several ? value.fields() : List.of(value);
    if (values.size() != columns.size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "SET needs a list of one value for each column", value);
    }
    return IntStream.range(0, columns.size())
        .mapToObj(at -> new Statement.Assignment(columns.get(at), values.get(at)))
        .toList();
  }

  Statement cluster() {
    tokens.expect("CLUSTER");
    QualifiedName table = tokens.qualifiedName();
    tokens.expect("BY");
    return new Statement.Cluster(table, tokens.names());
  }

  Statement truncate() {
    tokens.expect("TRUNCATE");
    tokens.accept("TABLE");
    return new Statement.Truncate(tokens.list(grammar.tables::tableName));
  }

  Statement copy() {
    SqlPosition position = tokens.position(tokens.take());
    if (tokens.at("(")) {
      Query query = Grammar.root(tokens.inParentheses(grammar.queries::query));
      tokens.expect("TO");
      return new Statement.Export(query, file());
    }
    QualifiedName table = tokens.qualifiedName();
    List<Identifier> columns = tokens.optionalNames();
    if (tokens.expectAny("FROM", "TO").equals("FROM")) {
      return new Statement.Copy(table, columns, file());
    }
    TableRef from = new TableRef.Named(table);
    List<SelectItem> items = new ArrayList<>();
    columns.forEach(
        column -> items.add(new SelectItem.Value(new Expr.Name(QualifiedName.of(column)), null)));
    return new Statement.Export(
        items.isEmpty() ? Query.Select.all(from, position) : Query.Select.of(items, from, position),
        file());
  }

  private TableRef.File file() {
    SqlPosition position = tokens.position();
    String path = tokens.string();
    tokens.accept("WITH");
    return new TableRef.File(
        path, tokens.at("(") ? grammar.options.list() : grammar.options.bare(), position);
  }
}
