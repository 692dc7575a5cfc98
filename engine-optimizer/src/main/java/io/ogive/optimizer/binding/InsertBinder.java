package io.ogive.optimizer.binding;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Spelling;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.PlanNode;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.syntax.Positions;
import io.ogive.optimizer.syntax.TableSource;
import io.ogive.optimizer.syntax.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  InsertBinder(
      Catalog catalog,
      QueryBinder queries,
      Toolkit tools,
      SqlIdentifier name,
      List<SqlIdentifier> columns) {
    this.queries = queries;
    this.tools = tools;
    this.name = name;
    rules = new RuleBinder(queries, tools);
    table = table(catalog, name);
    listsColumns = !columns.isEmpty();
    targets = listsColumns ? resolve(table, columns) : table.columns();
  }

  static TableDefinition table(Catalog catalog, SqlIdentifier name) {
    return catalog.table(name.getSimple()).orElseThrow(() -> notATable(catalog, name));
  }

  private static OgiveException notATable(Catalog catalog, SqlIdentifier name) {
    String quoted = '"' + name.getSimple() + '"';
    return catalog.view(name.getSimple()).isPresent()
        ? Positions.error(ErrorCode.WRONG_OBJECT_TYPE, quoted + " is a view, not a table", name)
        : Positions.error(
            ErrorCode.UNKNOWN_TABLE,
            "unknown table " + quoted + Spelling.suggestTable(name.getSimple(), catalog),
            name);
  }

  static List<ColumnDefinition> resolve(TableDefinition table, List<SqlIdentifier> names) {
    Set<ColumnDefinition> columns = new LinkedHashSet<>();
    for (SqlIdentifier name : names) {
      if (!columns.add(table.columns().get(ordinal(table, name)))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN, "column \"" + name.getSimple() + "\" is named twice", name);
      }
    }
    return List.copyOf(columns);
  }

  static int ordinal(TableDefinition table, SqlIdentifier column) {
    return table
        .ordinal(column.getSimple())
        .orElseThrow(
            () ->
                Positions.error(
                    ErrorCode.UNKNOWN_COLUMN,
                    "unknown column \"%s\" in \"%s\"".formatted(column.getSimple(), table.name())
                        + Spelling.suggestColumn(column.getSimple(), table),
                    column));
  }

  Command insert(PlanNode rows) {
    return new Command.Insert(table.name(), rows, rules.checks(table));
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
