package io.ogive.optimizer.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.binding.QueryBinder;
import io.ogive.optimizer.binding.Selection;
import io.ogive.optimizer.binding.Toolkit;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TableSource;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Shapes the rows of one INSERT or COPY to their table. */
final class InsertBinder {
  private final QueryBinder queries;
  private final Toolkit tools;
  private final RuleBinder rules;
  private final SqlIdentifier name;
  private final TableDefinition table;
  private final boolean listsColumns;

  /** The columns that the statement fills, in its order. */
  private final List<ColumnDefinition> targets;

  private final Map<ColumnDefinition, Expression> defaults = new HashMap<>();

  InsertBinder(Context context, SqlIdentifier name, List<SqlIdentifier> columns) {
    this.queries = context.queries();
    this.tools = context.tools();
    this.name = name;
    rules = context.rules();
    table = context.table(name);
    listsColumns = !columns.isEmpty();
    targets = listsColumns ? Targets.columns(table, columns) : table.columns();
  }

  TableDefinition table() {
    return table;
  }

  Relation copy(TableSource.File file) {
    return select(Selection.of(queries.scan(queries.describe(file, targets))));
  }

  Relation select(Selection selection) {
    List<Expression> values = selection.values();
    int[] sources = sources(values.size());
    List<Expression> row =
        Positions.at(
            name.getParserPosition(),
            () -> row(sources, at -> tools.coercion().assign(values.get(at), targets.get(at))));
    return tools.project(selection.input(), row);
  }

  /** VALUES, each converted straight to its column's type. */
  Relation.ConstantRows values(TableSource.Rows values) {
    int[] sources = sources(values.rows().get(0).size());
    List<List<Expression>> rows = new ArrayList<>();
    for (List<SqlNode> given : values.rows()) {
      rows.add(row(sources, at -> value(given.get(at), targets.get(at))));
    }
    return new Relation.ConstantRows(queries.allocate(table.columns()), rows);
  }

  private Expression value(SqlNode node, ColumnDefinition column) {
    if (TermOperator.termOf(node) == Term.Form.DEFAULT) {
      return absent(column);
    }
    Expression value = queries.constant(node);
    return Positions.at(node.getParserPosition(), () -> tools.coercion().assign(value, column));
  }

  /** For each of the table's columns, its place among the statement's values, or -1. */
  private int[] sources(int values) {
    if (values > targets.size() || (listsColumns && values < targets.size())) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "INSERT has %s than columns: %s for %s"
              .formatted(
                  values > targets.size() ? "more values" : "fewer values", values, targets.size()),
          name);
    }
    return table.columns().stream().mapToInt(targets.subList(0, values)::indexOf).toArray();
  }

  private List<Expression> row(int[] sources, IntFunction<Expression> value) {
    List<Expression> row = new ArrayList<>(sources.length);
    for (int source : sources) {
      row.add(source < 0 ? absent(table.columns().get(row.size())) : value.apply(source));
    }
    return row;
  }

  private Expression absent(ColumnDefinition column) {
    return defaults.computeIfAbsent(column, rules::defaultOf);
  }
}
