package io.ogive.optimizer.sql.binder.statement;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Alteration;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.plan.TableWrite;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.AlterAction;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.StoredExpr;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.SchemaNames;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns one ALTER TABLE into steps, and refuses what would break a view or a constraint. */
final class AlterBinder implements AlterAction.Visitor<List<Alteration>> {
  private final BindContext context;
  private final Supplier<Planner> planner;
  private final ExpressionCompiler compiler;
  private final TableDefinition table;
  private final StoredExprBinder stored;

  AlterBinder(
      BindContext context,
      Supplier<Planner> planner,
      ExpressionCompiler compiler,
      TableDefinition table) {
    this.context = context;
    this.planner = planner;
    this.compiler = compiler;
    this.table = table;
    stored = new StoredExprBinder(context);
  }

  @Override
  public List<Alteration> visit(AlterAction.DropColumn drop) {
    return drop.ifExists() && table.ordinal(drop.column().name()).isEmpty()
        ? List.of()
        : dropColumn(drop.column());
  }

  @Override
  public List<Alteration> visit(AlterAction.RenameTable rename) {
    return redefine(table.withName(SchemaNames.target(rename.name()).name()));
  }

  @Override
  public List<Alteration> visit(AlterAction.SetDefault set) {
    int ordinal = Targets.ordinal(table, set.column());
    ColumnDefinition column = table.columns().get(ordinal);
    StoredExpr value = set.value();
    if (value != null) {
      stored.value(value, column);
    }
    return redefine(
        table.withColumn(ordinal, column.withDefault(value == null ? null : value.sql())));
  }

  private Relation scan() {
    return context.sources().withRowId(table).rows();
  }

  private static List<Alteration> redefine(TableDefinition altered) {
    return List.of(new Alteration.Redefine(altered));
  }

  @Override
  public List<Alteration> visit(AlterAction.Add add) {
    TableElements elements = new TableElements(add.elements(), stored);
    for (String name : elements.columnNames()) {
      if (add.ifNotExists() && table.ordinal(name).isPresent()) {
        return List.of();
      }
      requireUnused(name);
      requireNoView("add", name);
    }
    TableDefinition altered = elements.addTo(table);
    List<Alteration> steps = new ArrayList<>(extendTo(altered));
    for (IndexDefinition key : new IndexBinder(context.catalog(), altered).keys(elements.keys())) {
      steps.add(new Alteration.AddKey(key));
    }
    return steps;
  }

  /**
   * The altered table may have one more column, more checks, and more columns that are NOT NULL.
   */
  private List<Alteration> extendTo(TableDefinition altered) {
    Relation rows = scan();
    List<Alteration> steps = new ArrayList<>();
    int width = table.columns().size();
    for (int ordinal = 0; ordinal < width; ordinal++) {
      ColumnDefinition column = altered.columns().get(ordinal);
      if (!column.nullable() && table.columns().get(ordinal).nullable()) {
        steps.add(forbidNulls(scan(), ordinal, column));
      }
    }
    if (altered.columns().size() > width) {
      ColumnDefinition column = altered.columns().get(width);
      Expression value = stored.defaultOf(column);
      if (column.widens() && !(value instanceof Literal)) {
        return List.of(
            new Alteration.AddColumn(column.withNullable(true), null),
            new Alteration.Redefine(altered.withColumn(width, column.withNullable(true))),
            new Alteration.FillWidening(column));
      }
      List<Expression> values = new ArrayList<>(rows.outputs());
      values.add(width, value);
      rows = context.project(rows, values);
      if (!Expressions.isDeterministic(value) || Expressions.readsClock(value)) {
        return List.of(
            new Alteration.AddColumn(column, null),
            new Alteration.Redefine(altered),
            new Alteration.Fill(
                new TableWrite(TableWrite.Kind.UPDATE, table.name(), stored.checks(altered))
                    .of(planner.get().plan(rows))));
      }
      if (!column.nullable()) {
        steps.add(forbidNulls(rows, width, column));
      }
      steps.add(new Alteration.AddColumn(column, compiler.evaluateConstant(value)));
    }
    for (CheckConstraint check : Iterables.skip(altered.checks(), table.checks().size())) {
      steps.add(
          forbid(
              rows,
              new Not(
                  stored.condition(
                      SqlParser.parseExpression(check.sql()), altered, rows.outputs())),
              ErrorCode.CHECK_VIOLATION,
              "a row of table %s violates CHECK constraint %s"
                  .formatted(Names.quote(table.name()), Names.quote(check.name()))));
    }
    steps.add(new Alteration.Redefine(altered));
    return steps;
  }

  /** The checks on this column alone go with it, as does every index that has it. */
  private List<Alteration> dropColumn(Identifier name) {
    int ordinal = Targets.ordinal(table, name);
    String column = table.columns().get(ordinal).name();
    if (table.columns().size() == 1) {
      throw Positions.notSupported("dropping a table's only column", name.position());
    }
    requireNoView("drop", column);
    List<CheckConstraint> kept = new ArrayList<>();
    for (CheckConstraint check : table.checks()) {
      StoredExpr condition = SqlParser.parseExpression(check.sql());
      if (!condition.reads(column)) {
        kept.add(check);
      } else if (!condition.columns().stream().allMatch(read -> Names.match(read.name(), column))) {
        throw Positions.error(
            ErrorCode.DEPENDENT_OBJECTS,
            "cannot drop column %s because constraint %s depends on it; drop the constraint first"
                .formatted(Names.quote(column), Names.quote(check.name())),
            name);
      }
    }
    return List.of(
        new Alteration.Redefine(table.withChecks(kept)), new Alteration.DropColumn(ordinal));
  }

  @Override
  public List<Alteration> visit(AlterAction.DropConstraint drop) {
    String name = drop.name().name();
    if (table.index(name).filter(IndexDefinition::isUnique).isPresent()) {
      return List.of(new Alteration.DropKey(name));
    }
    if (table.check(name).isEmpty() && !drop.ifExists()) {
      throw Positions.error(
          ErrorCode.UNKNOWN_OBJECT,
          "table %s has no constraint %s".formatted(Names.quote(table.name()), Names.quote(name)),
          drop.name());
    }
    return redefine(
        table.withChecks(
            table.checks().stream().filter(check -> !Names.match(check.name(), name)).toList()));
  }

  @Override
  public List<Alteration> visit(AlterAction.RenameColumn rename) {
    int ordinal = Targets.ordinal(table, rename.column());
    String name = rename.name().name();
    ColumnDefinition column = table.columns().get(ordinal);
    if (!Names.match(column.name(), name)) {
      requireUnused(name);
      requireNoView("rename", column.name());
      requireNoView("introduce", name);
    }
    List<CheckConstraint> checks =
        table.checks().stream()
            .map(
                check ->
                    new CheckConstraint(
                        check.name(),
                        SqlParser.renameInExpression(check.sql(), column.name(), name)))
            .toList();
    return redefine(table.withColumn(ordinal, column.withName(name)).withChecks(checks));
  }

  @Override
  public List<Alteration> visit(AlterAction.SetNullable set) {
    int ordinal = Targets.ordinal(table, set.column());
    boolean nullable = set.nullable();
    ColumnDefinition column = table.columns().get(ordinal);
    for (IndexDefinition key : table.indexes()) {
      if (nullable
          && key.kind() == IndexDefinition.Kind.PRIMARY_KEY
          && key.ordinals().contains(ordinal)) {
        throw new OgiveException(
            ErrorCode.INVALID_TABLE_DEFINITION,
            "column %s must stay NOT NULL, because it is in primary key %s"
                .formatted(Names.quote(column.name()), Names.quote(key.name())));
      }
    }
    Alteration redefine =
        new Alteration.Redefine(table.withColumn(ordinal, column.withNullable(nullable)));
    return nullable ? List.of(redefine) : List.of(forbidNulls(scan(), ordinal, column), redefine);
  }

  private Alteration forbidNulls(Relation rows, int ordinal, ColumnDefinition column) {
    return forbid(
        rows,
        new IsNull(rows.outputs().get(ordinal)),
        ErrorCode.NOT_NULL_VIOLATION,
        "column %s of table %s cannot be NOT NULL, because it is NULL in some row"
            .formatted(Names.quote(column.name()), Names.quote(table.name())));
  }

  private Alteration forbid(Relation rows, Expression fault, ErrorCode code, String problem) {
    Relation offenders = context.project(new Relation.Filter(rows, fault), List.of(Literal.TRUE));
    return new Alteration.RejectRows(planner.get().plan(offenders), code, problem);
  }

  private void requireUnused(String column) {
    if (table.ordinal(column).isPresent()) {
      throw new OgiveException(
          ErrorCode.DUPLICATE_COLUMN,
          "table %s already has a column %s"
              .formatted(Names.quote(table.name()), Names.quote(column)));
    }
  }

  private List<ColumnDefinition> readBy(ViewDefinition view) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (String name : view.dependencies()) {
      context.catalog().table(name).ifPresent(read -> columns.addAll(read.columns()));
      context.catalog().view(name).ifPresent(read -> columns.addAll(read.columns()));
    }
    return columns;
  }

  /** A view is kept as text, so a name that comes can change its meaning as one that goes can. */
  private void requireNoView(String verb, String column) {
    for (ViewDefinition view : context.catalog().definitions()) {
      if (view.dependencies().stream().anyMatch(name -> Names.match(name, table.name()))
          && SqlParser.parseView(view.sql()).stream()
              .anyMatch(
                  query -> ColumnMentions.mayDependOn(query, table.name(), column, readBy(view)))) {
        throw new OgiveException(
            ErrorCode.DEPENDENT_OBJECTS,
            "cannot %s column %s because view %s uses that name, or all the columns of %s; drop the view first"
                .formatted(
                    verb,
                    Names.quote(column),
                    Names.quote(view.name()),
                    Names.quote(table.name())));
      }
    }
  }
}
