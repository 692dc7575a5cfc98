package io.ogive.optimizer;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.plan.PlanRunner;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.calcite.CalciteLogging;
import io.ogive.optimizer.sql.binder.statement.StatementBinder;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.List;

/** Plans statements. It keeps nothing between them, so any number of threads may share it. */
public final class Optimizer implements AutoCloseable {
  static {
    // Binding a Parquet file can start SLF4J before any rule does.
    CalciteLogging.start();
  }

  private final LargeStacks stacks = new LargeStacks();
  private final ExpressionCompiler compiler;
  private final FunctionCatalog functions;

  public Optimizer(ExpressionCompiler compiler, FunctionCatalog functions) {
    this.compiler = compiler;
    this.functions = functions;
  }

  /**
   * Plans one statement, which may end with a semicolon.
   *
   * @throws OgiveException if the statement is not valid
   */
  public PlannedStatement plan(String sql, Catalog catalog, FileCatalog files, Settings settings) {
    return plan(sql, catalog, files, settings, List.of(), PlanRunner.NONE);
  }

  /**
   * Plans a statement whose parameters have the hinted types, as literals of those types would. A
   * parameter with no hint, or the hint NULL, takes the type of what it meets.
   */
  public PlannedStatement plan(
      String sql,
      Catalog catalog,
      FileCatalog files,
      Settings settings,
      List<Type> hints,
      PlanRunner runner) {

    StatementBinder binder =
        new StatementBinder(catalog, files, settings, compiler, functions, hints, runner);
    return stacks.call(() -> binder.bind(SqlParser.parse(sql)));
  }

  /** Ends its threads without waiting for them to idle out. */
  @Override
  public void close() {
    stacks.close();
  }
}
