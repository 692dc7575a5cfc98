package io.ogive.optimizer;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.binding.StatementBinder;
import io.ogive.optimizer.syntax.ParsedStatement;
import io.ogive.optimizer.syntax.StatementParser;
import io.ogive.optimizer.typing.Functions;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Plans statements. It keeps nothing between them, so any number of threads may share it. */
public final class Optimizer {
  /**
   * Calcite spends dozens of frames on a level of a syntax tree; any thread can afford this many.
   */
  private static final int SAFE_HEIGHT = 48;

  /**
   * Ample for the tallest tree that the parser accepts. Only the part that is used takes memory.
   */
  private static final long LARGE_STACK_BYTES = 64L << 20;

  private final ExpressionCompiler compiler;
  private final Functions functions;

  public Optimizer(
      ExpressionCompiler compiler,
      FunctionCatalog scalar,
      FunctionCatalog aggregate,
      FunctionCatalog window) {
    this.compiler = compiler;
    this.functions = new Functions(scalar, aggregate, window);
  }

  /**
   * Plans one statement, which may end with a semicolon.
   *
   * @throws OgiveException if the statement is not valid
   */
  public PlannedStatement plan(String sql, Catalog catalog, FileCatalog files, Settings settings) {
    ParsedStatement parsed = StatementParser.parse(sql, functions);
    StatementBinder binder = new StatementBinder(catalog, files, settings, compiler, functions);
    return parsed.height() <= SAFE_HEIGHT
        ? binder.bind(parsed)
        : onLargeStack(() -> binder.bind(parsed));
  }

  private static <T> T onLargeStack(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "ogive-planner", LARGE_STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw new IllegalStateException(failure);
    }
  }
}
