package io.ogive.optimizer.sql.binder.statement;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.SortKey;
import io.ogive.core.command.Command;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TableWrite;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.BoundTable;
import io.ogive.optimizer.sql.binder.ExpressionBinder;
import io.ogive.optimizer.sql.binder.FromBinder;
import io.ogive.optimizer.sql.binder.Namespace;
import io.ogive.optimizer.sql.binder.Scope;
import io.ogive.optimizer.sql.binder.SourceBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the statements that change a table's rows. */
final class ChangeBinder {
  private final BindContext context;
  private final Supplier<Planner> planner;
  private final StoredExprBinder stored;

  ChangeBinder(BindContext context, Supplier<Planner> planner) {
    this.context = context;
    this.planner = planner;
    stored = new StoredExprBinder(context);
  }

  private TableDefinition table(QualifiedName name) {
    return Targets.writable(context.catalog(), name);
  }

  private PlanNode plan(TableWrite write, Relation rows) {
    return write.of(planner.get().plan(rows));
  }

  private Command write(TableWrite.Kind kind, TableDefinition table, Relation rows) {
    return new Command.Write(plan(new TableWrite(kind, table.name(), stored.checks(table)), rows));
  }

  Command insert(Statement.Insert insert) {
    InsertBinder target = new InsertBinder(context, insert.target().table(), insert.columns());
    TableDefinition table = target.table();
    Relation rows = target.rows(insert.query());
    Statement.OnConflict clause = insert.onConflict();
    if (clause == null) {
      return write(TableWrite.Kind.INSERT, table, rows);
    }
    List<IndexDefinition> keys = ConflictBinder.arbiters(table, clause);
    if (!clause.assignments().isEmpty()) {
      return write(
          TableWrite.Kind.UPSERT, table, upserted(table, insert.target().alias(), rows, clause));
    }
    TableWrite write =
        new TableWrite(
            TableWrite.Kind.INSERT_OR_IGNORE, table.name(), stored.checks(table), keys, List.of());
    return new Command.Write(plan(write, rows));
  }

  Command copy(Statement.Copy copy) {
    InsertBinder target = new InsertBinder(context, copy.table(), copy.columns());
    return write(TableWrite.Kind.INSERT, target.table(), target.rows(copy.file()));
  }

  Command update(Statement.Update update) {
    TableDefinition table = table(update.target().table());
    BoundTable target = context.sources().withRowId(table).as(update.target().alias());
    BoundTable found = find(target, update.from(), update.where());
    ExpressionBinder binder =
        new ExpressionBinder(context, new Scope(found.names(), null, "SET"), found.rows());
    List<Expression> row =
        assigned(table, target.rows().outputs(), update.assignments(), binder::bind);
    List<Integer> assigned =
        update.assignments().stream().map(each -> Targets.ordinal(table, each.column())).toList();
    if (table.indexesAny(assigned)) {
      return write(TableWrite.Kind.UPDATE, table, context.project(binder.relation(), row));
    }
    List<Expression> values = new ArrayList<>(Lists.transform(assigned, row::get));
    values.add(row.get(table.columns().size()));
    TableWrite write =
        new TableWrite(
            TableWrite.Kind.UPDATE_COLUMNS,
            table.name(),
            stored.checks(table),
            List.of(),
            assigned);
    return new Command.Write(plan(write, context.project(binder.relation(), values)));
  }

  Command delete(Statement.Delete delete) {
    TableDefinition table = table(delete.target().table());
    BoundTable target = context.sources().withRowId(table).as(delete.target().alias());
    Relation found = find(target, delete.using(), delete.where()).rows();
    return new Command.Write(
        plan(
            new TableWrite(TableWrite.Kind.DELETE, table.name(), CheckConstraints.NONE),
            found.select(List.of(target.rows().outputs().get(table.columns().size())))));
  }

  /** The target's rows, paired with those of the other tables, that meet the condition. */
  private BoundTable find(BoundTable target, @Nullable TableRef others, @Nullable Expr where) {
    BoundTable all = target;
    if (others != null) {
      BoundTable from = FromBinder.bind(context, others, null);
      all =
          new BoundTable(
              new Relation.Join(JoinType.INNER, from.rows(), target.rows(), Literal.TRUE),
              from.names().and(target.names()));
    }
    return where == null
        ? all
        : new BoundTable(
            new ExpressionBinder(context, new Scope(all.names(), null, "WHERE"), all.rows())
                .filter(where),
            all.names());
  }

  /** A row as SET leaves it, and then its id. */
  private List<Expression> assigned(
      TableDefinition table,
      List<Column> old,
      List<Statement.Assignment> assignments,
      Function<Expr, Expression> binder) {
    Targets.columns(table, Lists.transform(assignments, Statement.Assignment::column));
    List<Expression> row = new ArrayList<>(old);
    for (Statement.Assignment assignment : assignments) {
      int ordinal = Targets.ordinal(table, assignment.column());
      ColumnDefinition column = table.columns().get(ordinal);
      row.set(
          ordinal,
          assignment.value() instanceof Expr.Default
              ? stored.defaultOf(column)
              : Positions.at(
                  assignment.column().position(),
                  () -> context.coercion().assign(binder.apply(assignment.value()), column)));
    }
    return row;
  }

  /**
   * The rows of ON CONFLICT DO UPDATE, as those of an UPDATE. A proposed row that meets none stays
   * as it is, with a NULL id, and evaluates neither WHERE nor SET.
   */
  private Relation upserted(
      TableDefinition table, Identifier alias, Relation proposed, Statement.OnConflict clause) {
    BoundTable target = context.sources().withRowId(table).as(alias);
    List<Column> old = target.rows().outputs();
    List<Column> excluded = proposed.outputs();
    Namespace names =
        Namespace.of(SourceBinder.names(table.columns()), excluded)
            .as(new Identifier("excluded", alias.position()))
            .and(target.names());
    List<Expression> sameKey = new ArrayList<>();
    for (Identifier column : clause.columns()) {
      int ordinal = Targets.ordinal(table, column);
      sameKey.add(
          context
              .coercion()
              .compare(Comparison.Kind.EQUAL, old.get(ordinal), excluded.get(ordinal)));
    }
    Relation pairs =
        new Relation.Join(JoinType.LEFT, proposed, target.rows(), Expressions.and(sameKey));
    Expression isNew = new IsNull(old.get(excluded.size()));
    Expr where = clause.where();
    if (where != null) {
      ExpressionBinder binder =
          new ExpressionBinder(context, new Scope(names, null, "WHERE"), pairs);
      Expression wanted =
          Positions.at(
              where.position(),
              () -> context.coercion().condition("WHERE", binder.onlyIf(new Not(isNew), where)));
      pairs =
          new Relation.Filter(binder.relation(), new Case(List.of(isNew, Literal.TRUE, wanted)));
    }
    ExpressionBinder binder = new ExpressionBinder(context, new Scope(names, null, "SET"), pairs);
    List<Expression> row =
        assigned(table, old, clause.assignments(), value -> binder.onlyIf(new Not(isNew), value));
    for (int ordinal = 0; ordinal < excluded.size(); ordinal++) {
      row.set(ordinal, new Case(List.of(isNew, excluded.get(ordinal), row.get(ordinal))));
    }
    return context.project(binder.relation(), row);
  }

  Command cluster(Statement.Cluster cluster) {
    TableDefinition table = Targets.table(context.catalog(), cluster.table());
    Relation scan = context.sources().withRowId(table).rows();
    List<Column> columns = List.copyOf(scan.outputs().subList(0, table.columns().size()));
    List<SortKey> keys =
        cluster.columns().stream()
            .map(name -> columns.get(Targets.ordinal(table, name)))
            .distinct()
            .map(column -> new SortKey(column, false, false))
            .toList();
    TableWrite write = new TableWrite(TableWrite.Kind.INSERT, table.name(), CheckConstraints.NONE);
    return new Command.Cluster(
        table.name(), plan(write, new Relation.Sort(scan.select(columns), keys)));
  }
}
