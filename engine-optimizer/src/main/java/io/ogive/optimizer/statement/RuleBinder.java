package io.ogive.optimizer.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.CheckConstraints;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.binding.QueryBinder;
import io.ogive.optimizer.binding.Toolkit;
import io.ogive.optimizer.syntax.StatementParser;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Rule;
import io.ogive.optimizer.tree.TableElements;
import io.ogive.optimizer.typing.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Types the expressions of DEFAULT and CHECK, which are simple enough to need no Calcite. */
final class RuleBinder {
  private final QueryBinder queries;
  private final Toolkit tools;

  RuleBinder(QueryBinder queries, Toolkit tools) {
    this.queries = queries;
    this.tools = tools;
  }

  /** Fails unless the defaults and conditions, which the table now has, fit its columns. */
  void validate(TableElements elements, TableDefinition table) {
    elements
        .defaults()
        .forEach(
            (column, rule) ->
                value(rule, table.columns().get(table.ordinal(column).orElseThrow())));
    for (Rule rule : elements.conditions()) {
      condition(rule, table, queries.allocate(table.columns()));
    }
  }

  /** The value of a column for which a statement gives none. */
  Expression defaultOf(ColumnDefinition column) {
    String sql = column.defaultSql();
    return sql == null ? new Literal(column.type(), null) : value(parse(sql), column);
  }

  Expression value(Rule rule, ColumnDefinition column) {
    Expression value = queries.constant(rule.expression());
    return Positions.at(
        rule.expression().getParserPosition(), () -> tools.coercion().assign(value, column));
  }

  CheckConstraints checks(TableDefinition table) {
    if (table.checks().isEmpty()) {
      return CheckConstraints.NONE;
    }
    List<Column> row = queries.allocate(table.columns());
    Map<String, Expression> conditions = new LinkedHashMap<>();
    table
        .checks()
        .forEach(check -> conditions.put(check.name(), condition(parse(check.sql()), table, row)));
    return new CheckConstraints(row, conditions);
  }

  /** A CHECK's condition over a row of the table. */
  Expression condition(Rule rule, TableDefinition table, List<Column> row) {
    Expression condition =
        queries.scalar(rule.expression(), name -> row.get(Targets.ordinal(table, name)));
    return Positions.at(
        rule.expression().getParserPosition(),
        () -> tools.typer().type(new Term.Condition("CHECK"), List.of(condition)));
  }

  Rule parse(String sql) {
    return StatementParser.parseRule(sql, tools.functions());
  }
}
