package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.tree.Nodes;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * Gathers an UPDATE or a DELETE, and restates it as the query that finds its rows: {@code SELECT
 * target.*, values FROM target, others WHERE condition}.
 */
final class RowChange {
  private final QueryNodes queries;
  private final Token start;
  private final SqlIdentifier table;
  private final SqlIdentifier alias;
  private final SelectItems items = new SelectItems();
  private final List<SqlIdentifier> computed = new ArrayList<>();
  private final List<SqlIdentifier> defaulted = new ArrayList<>();

  RowChange(QueryNodes queries, Token start, SqlIdentifier table, @Nullable SqlIdentifier alias) {
    this.queries = queries;
    this.start = start;
    this.table = table;
    this.alias = alias == null ? table : alias;
    items.star(start, this.alias);
  }

  void assign(SqlIdentifier column, SqlNode value) {
    if (TermOperator.termOf(value) == Term.Form.DEFAULT) {
      defaulted.add(column);
    } else {
      refuseAggregates(value);
      computed.add(column);
      items.add(value, column);
    }
  }

  void assign(List<SqlIdentifier> columns, SqlNode row) {
    if (columns.size() > 1 && Term.Subquery.VALUE.equals(TermOperator.termOf(row))) {
      throw Positions.locate(
          OgiveException.notSupported("a subquery for several columns in SET"),
          row.getParserPosition());
    }
    List<SqlNode> values = ExpressionNodes.fields(row);
    if (values.size() != columns.size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "SET needs a list of one value for each column", row);
    }
    for (int i = 0; i < columns.size(); i++) {
      assign(columns.get(i), values.get(i));
    }
  }

  private static void refuseAggregates(SqlNode value) {
    for (SqlNode node : Nodes.outsideSubqueries(List.of(value))) {
      if (node instanceof SqlCall call && call.getOperator().isAggregator()) {
        throw Positions.error(ErrorCode.GROUPING_ERROR, "an aggregate is not allowed in SET", node);
      }
    }
  }

  Statement update(@Nullable SqlNode others, @Nullable SqlNode where) {
    return new Statement.Update(table, computed, defaulted, query(others, where));
  }

  /**
   * ON CONFLICT DO UPDATE: {@code SELECT target.*, values, excluded.* FROM excluded LEFT JOIN
   * target WHERE condition}.
   */
  Statement.Update upsert(ExpressionNodes nodes, List<SqlIdentifier> key, @Nullable SqlNode where) {
    if (key.isEmpty()) {
      throw Tokens.notSupported("DO UPDATE without the key's columns after ON CONFLICT", start);
    }
    SqlIdentifier excluded = new SqlIdentifier("excluded", Tokens.place(start));
    items.star(start, excluded);
    SqlNode always = nodes.constant(start, Literal.TRUE);
    SqlNode condition = where == null ? always : nodes.condition("WHERE", where);
    refuseAggregates(condition);
    // A row that meets none evaluates neither WHERE nor SET, which their subqueries have to be
    // told.
    Supplier<SqlNode> isNew =
        () -> nodes.call(start, Term.Form.IS_NULL, qualified(alias, key.get(0)));
    SqlNode none = nodes.constant(start, new Literal(Type.NULL, null));
    items.replaceValues(
        value ->
            hasSubquery(value)
                ? nodes.call(start, Term.Form.SEARCHED_CASE, isNew.get(), none, value)
                : value);
    SqlNode wanted =
        where == null
            ? null
            : nodes.condition(
                "WHERE",
                nodes.call(start, Term.Form.SEARCHED_CASE, isNew.get(), always, condition));
    List<SqlNode> equalities =
        key.stream()
            .map(
                column ->
                    nodes.compare(
                        start,
                        Comparison.Kind.EQUAL,
                        qualified(alias, column),
                        qualified(excluded, column)))
            .toList();
    SqlNode from =
        queries.joinOn(
            start,
            queries.aliased(queries.proposed(excluded), excluded, List.of()),
            JoinType.LEFT,
            queries.aliased(queries.target(table), alias, List.of()),
            nodes.condition("ON", nodes.connect(Term.Form.AND, equalities)));
    return new Statement.Update(table, computed, defaulted, select(from, wanted));
  }

  private static boolean hasSubquery(SqlNode value) {
    return Nodes.outsideSubqueries(List.of(value)).stream()
        .anyMatch(node -> TermOperator.termOf(node) instanceof Term.Subquery);
  }

  private static SqlIdentifier qualified(SqlIdentifier owner, SqlIdentifier column) {
    return new SqlIdentifier(
        List.of(owner.getSimple(), column.getSimple()), column.getParserPosition());
  }

  Statement delete(@Nullable SqlNode others, @Nullable SqlNode where) {
    return new Statement.Delete(table, query(others, where));
  }

  private SqlNode query(@Nullable SqlNode others, @Nullable SqlNode where) {
    SqlNode target = queries.aliased(queries.target(table), alias, List.of());
    // The target comes last, so that no ON among the others can see it.
    SqlNode from = others == null ? target : queries.join(start, others, JoinType.COMMA, target);
    return select(from, where);
  }

  private SqlNode select(SqlNode from, @Nullable SqlNode where) {
    return queries.root(queries.select(start, false, items.build(), from, where, null, null));
  }
}
