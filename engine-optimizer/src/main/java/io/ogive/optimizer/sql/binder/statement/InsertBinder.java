package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.ExpressionBinder;
import io.ogive.optimizer.sql.binder.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Shapes the rows of one INSERT or COPY to their table. */
final class InsertBinder {
  private final BindContext context;
  private final StoredExprBinder stored;
  private final Identifier name;
  private final TableDefinition table;
  private final boolean listsColumns;

  /** The columns that the statement fills, in its order. */
  private final List<ColumnDefinition> targets;

  private final Map<ColumnDefinition, Expression> defaults = new HashMap<>();

  InsertBinder(BindContext context, QualifiedName name, List<Identifier> columns) {
    this.context = context;
    this.name = name.last();
    stored = new StoredExprBinder(context);
    table = Targets.writable(context.catalog(), name);
    listsColumns = !columns.isEmpty();
    targets = listsColumns ? Targets.columns(table, columns) : table.columns();
  }

  TableDefinition table() {
    return table;
  }

  Relation rows(TableRef.File file) {
    Selection selection =
        context
            .sources()
            .file(
                file,
                targets.stream().map(target -> target.withType(target.assignedType())).toList());
    List<Expression> values = new ArrayList<>(selection.values());
    // Some Parquet types are read as text, and yet a table must load its own export.
    for (int at = 0; at < Math.min(values.size(), targets.size()); at++) {
      values.set(
          at, Cast.to(restored(values.get(at).type(), targets.get(at).type()), values.get(at)));
    }
    return select(selection.input(), values);
  }

  /** The type that was read, but with the target's wherever Parquet gives that one as text. */
  private static Type restored(Type read, Type target) {
    if (read.isNested()
        && read.kind() == target.kind()
        && read.components().size() == target.components().size()) {
      List<Type> parts = new ArrayList<>(read.components());
      for (int at = 0; at < parts.size(); at++) {
        int source = Types.sourceField(read, target, at);
        parts.set(source, restored(parts.get(source), target.components().get(at)));
      }
      return read.withComponents(parts);
    }
    boolean asText = target.descriptor().parquet().isReadAsText() || target.isEnum();
    return read.equals(Type.VARCHAR) && asText ? target : read;
  }

  Relation rows(Query query) {
    ExpressionBinder binder = ExpressionBinder.ofConstants(context, "VALUES");
    if (query instanceof Query.Values values
        && values.children().stream().allMatch(binder::isConstant)) {
      return values(values, binder);
    }
    Selection selection = context.bind(query);
    return select(selection.input(), selection.values());
  }

  private Relation select(Relation input, List<Expression> values) {
    int[] sources = sources(values.size());
    List<Expression> row =
        Positions.at(
            name.position(),
            () -> row(sources, at -> context.coercion().assign(values.get(at), targets.get(at))));
    return context.project(input, row);
  }

  /** VALUES, each converted straight to its column's type. */
  private Relation values(Query.Values values, ExpressionBinder binder) {
    int[] sources = sources(values.rows().get(0).size());
    List<List<Expression>> rows = new ArrayList<>();
    for (List<Expr> given : values.rows()) {
      rows.add(row(sources, at -> value(given.get(at), targets.get(at), binder)));
    }
    return new Relation.ConstantRows(context.allocate(table.columns()), rows);
  }

  private Expression value(Expr node, ColumnDefinition column, ExpressionBinder binder) {
    if (node instanceof Expr.Default) {
      return absent(column);
    }
    Expression value = binder.bind(node);
    return Positions.at(node.position(), () -> context.coercion().assign(value, column));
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
    return defaults.computeIfAbsent(column, stored::defaultOf);
  }
}
