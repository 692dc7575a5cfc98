package io.ogive.optimizer.statement;

import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.IsNull;
import io.ogive.optimizer.binding.Selection;
import io.ogive.optimizer.binding.Toolkit;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;

/**
 * Shapes the rows that an UPDATE or DELETE finds: its table's columns, a row id, and SET's values.
 */
final class RowChangeBinder {
  private final TableDefinition table;
  private final Selection found;
  private final Toolkit tools;

  RowChangeBinder(TableDefinition table, Selection found, Toolkit tools) {
    this.table = table;
    this.found = found;
    this.tools = tools;
  }

  Relation rowIds() {
    return tools.project(found.input(), List.of(found.values().get(table.columns().size())));
  }

  /** Each row as it is to be, and then its id. */
  Relation newRows(Statement.Update update, RuleBinder rules) {
    return tools.project(found.input(), newRow(update, rules));
  }

  /**
   * Likewise for ON CONFLICT. A proposed row that meets none stays as it is, and its id is NULL.
   */
  Relation upsertedRows(Statement.Update update, RuleBinder rules) {
    int width = table.columns().size();
    List<Expression> row = newRow(update, rules);
    List<Expression> rest =
        found.values().subList(width + 1 + update.computed().size(), found.values().size());
    Expression isNew = new IsNull(row.get(width));
    for (int ordinal = 0; ordinal < width; ordinal++) {
      row.set(ordinal, new Case(List.of(isNew, rest.get(ordinal), row.get(ordinal))));
    }
    return tools.project(found.input(), row);
  }

  private List<Expression> newRow(Statement.Update update, RuleBinder rules) {
    Targets.columns(
        table, Stream.concat(update.computed().stream(), update.defaulted().stream()).toList());
    int width = table.columns().size() + 1;
    List<Expression> row = new ArrayList<>(found.values().subList(0, width));
    for (int i = 0; i < update.computed().size(); i++) {
      SqlIdentifier name = update.computed().get(i);
      int ordinal = Targets.ordinal(table, name);
      Expression value = found.values().get(width + i);
      row.set(
          ordinal,
          Positions.at(
              name.getParserPosition(),
              () -> tools.coercion().assign(value, table.columns().get(ordinal))));
    }
    for (SqlIdentifier name : update.defaulted()) {
      int ordinal = Targets.ordinal(table, name);
      row.set(ordinal, rules.defaultOf(table.columns().get(ordinal)));
    }
    return row;
  }
}
