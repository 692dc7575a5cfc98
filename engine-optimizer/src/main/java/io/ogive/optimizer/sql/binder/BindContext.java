package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Sets;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.calcite.views.ViewStep;
import io.ogive.optimizer.decorrelation.SubqueryJoiner;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import io.ogive.optimizer.sql.binder.typing.ExpressionTyper;
import io.ogive.optimizer.sql.binder.typing.SessionZone;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the binders of one statement share, in its own text and in its views. */
public final class BindContext {
  private final Catalog catalog;
  private final FunctionCatalog functions;
  private final ColumnAllocator allocator = new ColumnAllocator();
  private final Coercion coercion;
  private final ExpressionTyper typer;
  private final SubqueryJoiner joiner;
  private final ExpansionBudget expansions = new ExpansionBudget();
  private final Findings findings = new Findings();
  private final Set<Expression> bareNumerics = Sets.newIdentityHashSet();
  private final SourceBinder sources;
  private final CteBinder ctes;
  private final LookAhead lookAhead;

  /** The hints are the types of the first parameters' values, with NULL for those not known. */
  public BindContext(
      Catalog catalog,
      FileCatalog files,
      FunctionCatalog functions,
      ExpressionCompiler compiler,
      List<Type> hints,
      Settings settings,
      LookAhead lookAhead) {
    this.catalog = catalog;
    this.lookAhead = lookAhead;
    this.functions = functions;
    coercion = new Coercion(compiler, hints, new SessionZone(settings));
    typer = new ExpressionTyper(functions, coercion, allocator);
    joiner = new SubqueryJoiner(functions, allocator, settings.get(Settings.REWRITES));
    sources = new SourceBinder(this, files);
    ctes = new CteBinder(this);
  }

  public Catalog catalog() {
    return catalog;
  }

  public ColumnAllocator allocator() {
    return allocator;
  }

  public Coercion coercion() {
    return coercion;
  }

  public SessionZone zone() {
    return coercion.zone();
  }

  public LookAhead lookAhead() {
    return lookAhead;
  }

  public SourceBinder sources() {
    return sources;
  }

  /** What lets a planner read the materialized views that a query does not name. */
  public ViewStep views() {
    return new ViewStep(catalog, allocator, functions, sources::definition);
  }

  public FunctionCatalog functions() {
    return functions;
  }

  /** The columns and casts so far that are NUMERIC with no precision, for CREATE TABLE AS. */
  public Set<Expression> bareNumerics() {
    return bareNumerics;
  }

  ExpressionTyper typer() {
    return typer;
  }

  SubqueryJoiner joiner() {
    return joiner;
  }

  ExpansionBudget expansions() {
    return expansions;
  }

  Findings findings() {
    return findings;
  }

  CteBinder ctes() {
    return ctes;
  }

  /** From now on, materializes nothing, so that all tables can be sampled. */
  public void stopMaterializing() {
    joiner.stopSharing();
    ctes.stopMaterializing();
  }

  /** Binds a statement's own query. */
  public Selection bind(Query query) {
    return bind(query, null);
  }

  /** Binds a query that may read the columns of a scope. */
  Selection bind(Query query, @Nullable Scope outer) {
    Selection bound = query.accept(new QueryBinder(this, outer));
    return allocator.hasWideIntervals()
        ? new Selection(
            new IntervalKeys(allocator, functions).apply(bound.input()),
            bound.values(),
            bound.names())
        : bound;
  }

  /** The query's rows, where nothing asks for particular types. */
  public Relation settle(Selection query) {
    List<Expression> values = query.values().stream().map(coercion::settle).toList();
    return project(
        query.input(), values, index -> columnFor(values.get(index), query.names().get(index)));
  }

  /** The query's rows in the types that something asks for. */
  Relation convert(Selection query, List<Type> types) {
    List<Expression> values = new ArrayList<>();
    for (Expression value : query.values()) {
      values.add(coercion.convert(value, types.get(values.size())));
    }
    return project(query.input(), values);
  }

  /** A new column for a value, under the name of the output that it is, if that has one. */
  Column columnFor(Expression value, String name) {
    return name.equals(OutputNames.NAMELESS)
        ? allocator.columnFor(value)
        : allocator.newColumn(name, value.type());
  }

  /** New columns like these. */
  List<Column> copies(List<Column> columns) {
    return columns.stream().map(allocator::columnFor).toList();
  }

  /** New columns for these. */
  public List<Column> allocate(List<ColumnDefinition> columns) {
    return columns.stream()
        .map(column -> allocator.newColumn(column.name(), column.type().computed()))
        .toList();
  }

  /** What a query without FROM reads. */
  public Relation oneRow() {
    return new Relation.ConstantRows(
        List.of(allocator.columnFor(Literal.TRUE)), List.of(List.of(Literal.TRUE)));
  }

  /** One output for each value. A column of the input keeps its identity where it first appears. */
  public Relation project(Relation input, List<? extends Expression> values) {
    return project(input, values, index -> allocator.columnFor(values.get(index)));
  }

  Relation project(
      Relation input, List<? extends Expression> values, IntFunction<Column> newColumn) {
    List<Column> available = input.outputs();
    if (values.equals(available)) {
      return input;
    }
    Set<Column> unused = new HashSet<>(available);
    List<Column> outputs = new ArrayList<>();
    for (Expression value : values) {
      outputs.add(
          value instanceof Column column && unused.remove(column)
              ? column
              : newColumn.apply(outputs.size()));
    }
    return new Relation.Project(input, List.copyOf(values), outputs);
  }
}
