package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.StoredExpr;
import io.ogive.optimizer.sql.ast.TypeName;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.ExpressionBinder;
import io.ogive.optimizer.sql.binder.Namespace;
import io.ogive.optimizer.sql.binder.Scope;
import io.ogive.optimizer.sql.binder.SourceBinder;
import io.ogive.optimizer.sql.binder.typing.SessionZone;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Binds the expressions of DEFAULT and CHECK. */
final class StoredExprBinder {
  private final BindContext context;

  StoredExprBinder(BindContext context) {
    this.context = context;
  }

  Type type(TypeName written) {
    return TypeNames.resolve(written, context.catalog()::type);
  }

  /** The value of a column for which a statement gives none. */
  Expression defaultOf(ColumnDefinition column) {
    String sql = column.defaultSql();
    return sql == null
        ? new Literal(column.type(), null)
        : value(SqlParser.parseExpression(sql), column);
  }

  Expression value(StoredExpr stored, ColumnDefinition column) {
    ExpressionBinder binder = ExpressionBinder.ofConstants(context, "DEFAULT");
    requireStorable("a DEFAULT", stored, binder, List.of());
    if (!stored.columns().isEmpty()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a DEFAULT cannot read a column", stored.columns().get(0));
    }
    return Positions.at(
        stored.expression().position(),
        () -> context.coercion().assign(binder.bind(stored.expression()), column));
  }

  CheckConstraints checks(TableDefinition table) {
    if (table.checks().isEmpty()) {
      return CheckConstraints.NONE;
    }
    List<Column> row = context.allocate(table.columns());
    Map<String, Expression> conditions = new LinkedHashMap<>();
    table
        .checks()
        .forEach(
            check ->
                conditions.put(
                    check.name(), condition(SqlParser.parseExpression(check.sql()), table, row)));
    return new CheckConstraints(row, conditions);
  }

  /** Fails unless a new CHECK fits the table's columns. */
  void validate(StoredExpr check, TableDefinition table) {
    SessionZone zone = context.zone();
    int reads = zone.reads();
    int clockReads = zone.clockReads();
    condition(check, table, context.allocate(table.columns()));
    if (zone.reads() > reads && zone.clockReads() == clockReads && !zone.isUtc()) {
      throw Positions.error(
          ErrorCode.NOT_SUPPORTED,
          "a CHECK cannot depend on the session's time zone; name a zone, as in AT TIME ZONE 'UTC', or give a literal its offset",
          check.expression());
    }
  }

  /** A CHECK's condition over a row of the table. */
  Expression condition(StoredExpr stored, TableDefinition table, List<Column> row) {
    Scope scope = new Scope(Namespace.of(SourceBinder.names(table.columns()), row), null, "CHECK");
    ExpressionBinder binder = new ExpressionBinder(context, scope, context.oneRow());
    requireStorable("a CHECK", stored, binder, table.columns());
    stored.columns().forEach(name -> Targets.ordinal(table, name));
    // A row must pass or fail alike in every session. Only the clock is always the session's.
    int clockReads = context.zone().clockReads();
    Expression inUtc = context.zone().whileUnset(() -> binder.condition(stored.expression()));
    return context.zone().clockReads() == clockReads
        ? inUtc
        : binder.condition(stored.expression());
  }

  /** The text must mean the same in every statement, and after the table is renamed. */
  private static void requireStorable(
      String clause, StoredExpr stored, ExpressionBinder binder, List<ColumnDefinition> columns) {
    for (Expr part : stored.expression().parts()) {
      String forbidden = null;
      if (part instanceof Expr.Name column
          && !column.name().isSimple()
          && columns.stream()
              .noneMatch(
                  struct ->
                      struct.type().isNested()
                          && column.name().parts().get(0).matches(struct.name()))) {
        forbidden = "a qualified name";
      } else if (part instanceof Expr.Placeholder) {
        forbidden = "a ?";
      } else if (part instanceof Expr.Subquery) {
        forbidden = "a subquery";
      } else if (binder.isAggregate(part)) {
        forbidden = "an aggregate";
      }
      if (forbidden != null) {
        throw Positions.error(ErrorCode.SYNTAX_ERROR, clause + " cannot have " + forbidden, part);
      }
    }
  }
}
