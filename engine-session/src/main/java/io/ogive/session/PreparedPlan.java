package io.ogive.session;

import com.google.common.base.Stopwatch;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.command.ParameterUse;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is planned once and run many times. It is planned again only when the catalog or
 * the settings have changed, or if it reads a file. It holds nothing that needs closing.
 */
public final class PreparedPlan {
  private final Database database;
  private final String sql;
  private final List<Type> hints;
  private final List<Type> parameterTypes;

  /** A statement that runs at once needs no second look at its files. */
  private final boolean runsAtOnce;

  private volatile CachedPlan planning;

  private PreparedPlan(
      Database database,
      String sql,
      List<Type> hints,
      Catalog catalog,
      Settings settings,
      boolean runsAtOnce,
      Cancellation cancellation) {
    this.database = database;
    this.sql = sql;
    this.hints = List.copyOf(hints);
    this.runsAtOnce = runsAtOnce;
    this.planning = plan(catalog, settings, hints, cancellation);
    this.parameterTypes = planning.statement().parameters();
  }

  static PreparedPlan forLater(
      Database database,
      String sql,
      List<Type> hints,
      Catalog catalog,
      Settings settings,
      Cancellation cancellation) {
    return new PreparedPlan(database, sql, hints, catalog, settings, false, cancellation);
  }

  static PreparedPlan forNow(
      Database database,
      String sql,
      Catalog catalog,
      Settings settings,
      Cancellation cancellation) {
    return new PreparedPlan(database, sql, List.of(), catalog, settings, true, cancellation);
  }

  String sql() {
    return sql;
  }

  /** The type of each {@code ?}. These never change. */
  public List<Type> parameterTypes() {
    return parameterTypes;
  }

  /** A query's columns as last planned. Other statements show theirs only when they run. */
  public List<ColumnDefinition> columns() {
    return planning.command() instanceof Command.Query query ? query.columns() : List.of();
  }

  /** The statement as last planned. */
  public PlannedStatement planned() {
    return planning.statement();
  }

  public boolean returnsRows() {
    return planning.command() instanceof Command.ReturnsRows;
  }

  /** Whether running it takes the write lock. */
  boolean writes() {
    Command command = planning.command();
    return command instanceof Command.Change
        || (command instanceof Command.Explain explain
            && explain.analyze()
            && explain.statement() instanceof Command.Change);
  }

  /** The table whose rows the statement changes, if it is of that kind. */
  @Nullable String writtenTable() {
    Command command = planning.command();
    return (command instanceof Command.Explain explain ? explain.statement() : command)
            instanceof Command.Write write
        ? ((TableWrite) write.plan().operation()).table()
        : null;
  }

  /** A plan that is right for this catalog and these settings. */
  CachedPlan planFor(Catalog catalog, Settings settings, Cancellation cancellation) {
    CachedPlan last = planning;
    if (last.fits(catalog, settings) && (runsAtOnce || last.statement().reusable())) {
      return last;
    }
    CachedPlan next = plan(catalog, settings, hints, cancellation);
    List<Type> held = holdingDecimals(next.statement());
    if (!held.equals(hints)) {
      next = plan(catalog, settings, held, cancellation);
    }
    if (!next.statement().parameters().equals(parameterTypes)) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE,
          "the types of the statement's parameters have changed: prepare it again");
    }
    planning = next;
    return next;
  }

  /** The hints, and the old type of each {@code ?} that meets a column which has since widened. */
  private List<Type> holdingDecimals(PlannedStatement next) {
    List<Type> held = new ArrayList<>(hints);
    for (int index = 0; index < parameterTypes.size(); index++) {
      Type old = parameterTypes.get(index);
      Type now = next.parameters().get(index);
      if (!old.equals(now)
          && old.kind() == TypeKind.DECIMAL
          && now.kind() == TypeKind.DECIMAL
          && next.uses().get(index) != ParameterUse.ASSIGNED) {
        while (held.size() <= index) {
          held.add(Type.NULL);
        }
        held.set(index, old);
      }
    }
    return held;
  }

  private CachedPlan plan(
      Catalog catalog, Settings settings, List<Type> hints, Cancellation cancellation) {
    Stopwatch clock = Stopwatch.createStarted();
    PlannedStatement statement = database.plan(sql, catalog, settings, hints, cancellation);
    return new CachedPlan(statement, catalog.version(), settings, clock.elapsed().toNanos() / 1e6);
  }
}
