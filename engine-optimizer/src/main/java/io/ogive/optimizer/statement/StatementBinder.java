package io.ogive.optimizer.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.binding.QueryBinder;
import io.ogive.optimizer.binding.Toolkit;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.tree.ParsedStatement;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.typing.Functions;
import java.util.List;

/** Turns one parsed statement into a command. */
public final class StatementBinder {
  private final Catalog catalog;
  private final Settings settings;
  private final ExpressionCompiler compiler;
  private final Toolkit tools;
  private final QueryBinder queries;

  public StatementBinder(
      Catalog catalog,
      FileCatalog files,
      Settings settings,
      ExpressionCompiler compiler,
      Functions functions,
      List<Type> hints) {
    this.catalog = catalog;
    this.settings = settings;
    this.compiler = compiler;
    tools = Toolkit.create(functions, compiler, hints, settings);
    queries = new QueryBinder(catalog, files, tools, rows -> planner().estimate(rows));
  }

  public PlannedStatement bind(ParsedStatement parsed) {
    Context context =
        new Context(catalog, compiler, tools, queries, this::planner, parsed.sources());
    Command command = command(parsed.statement(), context, parsed.parameters());
    return new PlannedStatement(
        command,
        tools.coercion().parameterTypes(parsed.parameters()),
        tools.coercion().parameterUses(parsed.parameters()),
        !queries.readsFiles(),
        queries.notices());
  }

  private Command command(Statement statement, Context context, int parameters) {
    if (statement instanceof Statement.Read read) {
      return new ReadBinder(context, settings).bind(read);
    } else if (statement instanceof Statement.Change change) {
      return new ChangeBinder(context).bind(change);
    } else if (statement instanceof Statement.Definition definition) {
      return new DefinitionBinder(context).bind(definition, parameters);
    } else if (statement instanceof Statement.Analyze analyze) {
      return new HistogramBinder(catalog).analyze(analyze);
    } else if (statement instanceof Statement.Vacuum vacuum) {
      return new VacuumBinder(catalog).bind(vacuum);
    } else if (statement instanceof Statement.ShowHistogram show) {
      return new HistogramBinder(catalog).show(show);
    } else if (statement instanceof Statement.Explain explain) {
      return new Command.Explain(
          command(explain.statement(), context, parameters), explain.analyze(), explain.format());
    }
    return ((Statement.Direct) statement).command();
  }

  private Planner planner() {
    return new Planner(catalog, compiler, settings, tools.allocator());
  }
}
