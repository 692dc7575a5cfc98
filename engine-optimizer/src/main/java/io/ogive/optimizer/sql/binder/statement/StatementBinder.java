package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.plan.PlanRunner;
import io.ogive.core.plan.Rewrites;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.LookAhead;
import io.ogive.optimizer.sql.binder.SchemaNames;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.ArrayList;
import java.util.List;

/** Turns one parsed statement into a command. */
public final class StatementBinder {
  private final Catalog catalog;
  private final Settings settings;
  private final ExpressionCompiler compiler;
  private final BindContext context;
  private final List<Planner> planners = new ArrayList<>();

  public StatementBinder(
      Catalog catalog,
      FileCatalog files,
      Settings settings,
      ExpressionCompiler compiler,
      FunctionCatalog functions,
      List<Type> hints,
      PlanRunner runner) {
    this.catalog = catalog;
    this.settings = settings;
    this.compiler = compiler;
    context =
        new BindContext(
            catalog,
            files,
            functions,
            compiler,
            hints,
            settings,
            new LookAhead(rows -> newPlanner().plan(rows), runner));
  }

  public PlannedStatement bind(SqlParser.Parsed parsed) {
    Command command = parsed.statement().accept(new Dispatch(parsed.parameters()));
    if (readsRows(command)) {
      context.sources().requirePopulated();
    }
    return new PlannedStatement(
        command,
        context.coercion().parameterTypes(parsed.parameters()),
        context.coercion().parameterUses(parsed.parameters()),
        !context.sources().readsFiles() && !context.lookAhead().isUsed(),
        context.sources().notices(),
        context.zone().clockReads() > 0);
  }

  private static boolean readsRows(Command command) {
    return command.rowSource().isPresent()
        || command instanceof Command.Summarize
        || command instanceof Command.Explain;
  }

  private Planner newPlanner() {
    return new Planner(
        catalog, context.functions(), compiler, settings, context.allocator(), context.views());
  }

  /** A planner whose rewrites EXPLAIN will list. */
  private Planner planner() {
    Planner planner = newPlanner();
    planners.add(planner);
    return planner;
  }

  /** Hands each kind of statement to its binder. */
  private final class Dispatch implements Statement.Visitor<Command> {
    private final ReadBinder reads =
        new ReadBinder(context, StatementBinder.this::planner, settings);
    private final ChangeBinder changes = new ChangeBinder(context, StatementBinder.this::planner);
    private final DefinitionBinder definitions =
        new DefinitionBinder(context, StatementBinder.this::planner, compiler);
    private final MaterializedViewBinder materialized =
        new MaterializedViewBinder(context, StatementBinder.this::planner, settings);
    private final int parameters;

    Dispatch(int parameters) {
      this.parameters = parameters;
    }

    @Override
    public Command visit(Statement.Select statement) {
      return reads.select(statement);
    }

    @Override
    public Command visit(Statement.Online statement) {
      return reads.online(statement);
    }

    @Override
    public Command visit(Statement.Export statement) {
      return reads.export(statement);
    }

    @Override
    public Command visit(Statement.Describe statement) {
      return reads.describe(statement);
    }

    @Override
    public Command visit(Statement.Summarize statement) {
      return reads.summarize(statement);
    }

    @Override
    public Command visit(Statement.Insert statement) {
      return changes.insert(statement);
    }

    @Override
    public Command visit(Statement.Update statement) {
      return changes.update(statement);
    }

    @Override
    public Command visit(Statement.Delete statement) {
      return changes.delete(statement);
    }

    @Override
    public Command visit(Statement.Copy statement) {
      return changes.copy(statement);
    }

    @Override
    public Command visit(Statement.Cluster statement) {
      return changes.cluster(statement);
    }

    @Override
    public Command visit(Statement.Truncate statement) {
      statement.tables().forEach(name -> Targets.refuseMaterialized(catalog, name));
      return new Command.Truncate(Targets.names(statement.tables()));
    }

    @Override
    public Command visit(Statement.CreateTable statement) {
      return definitions.createTable(statement);
    }

    @Override
    public Command visit(Statement.CreateTableAs statement) {
      return definitions.createTable(statement);
    }

    @Override
    public Command visit(Statement.CreateView statement) {
      return definitions.createView(statement, parameters);
    }

    @Override
    public Command visit(Statement.CreateMaterializedView statement) {
      return materialized.create(statement, parameters);
    }

    @Override
    public Command visit(Statement.Refresh statement) {
      return materialized.refresh(statement);
    }

    @Override
    public Command visit(Statement.CreateIndex statement) {
      return definitions.createIndex(statement);
    }

    @Override
    public Command visit(Statement.AlterTable statement) {
      return definitions.alterTable(statement);
    }

    @Override
    public Command visit(Statement.DefineType statement) {
      return new Command.DefineType(
          SchemaNames.target(statement.name()).name(), statement.change());
    }

    @Override
    public Command visit(Statement.Drop statement) {
      return new Command.Drop(
          statement.kind(),
          Targets.names(statement.names()),
          statement.ifExists(),
          statement.cascade());
    }

    @Override
    public Command visit(Statement.Explain statement) {
      Command command = statement.statement().accept(this);
      Rewrites rewrites =
          planners.stream().map(Planner::rewrites).reduce(Rewrites.NONE, Rewrites::then);
      return new Command.Explain(command, rewrites, statement.analyze(), statement.format());
    }

    @Override
    public Command visit(Statement.Analyze statement) {
      return new HistogramBinder(catalog).analyze(statement);
    }

    @Override
    public Command visit(Statement.Vacuum statement) {
      return new VacuumBinder(catalog).bind(statement);
    }

    @Override
    public Command visit(Statement.ShowHistogram statement) {
      return new HistogramBinder(catalog).show(statement);
    }

    @Override
    public Command visit(Statement.Direct statement) {
      return statement.command();
    }
  }
}
