package io.ogive.optimizer.statement;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.tree.TableSource;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/** Binds the statements that return, describe or export the rows of a query. */
final class ReadBinder {
  private final Context context;
  private final Settings settings;

  ReadBinder(Context context, Settings settings) {
    this.context = context;
    this.settings = settings;
  }

  Command bind(Statement.Read read) {
    if (read instanceof Statement.Select select) {
      return query(select.query(), select.goal().orElse(settings.get(Settings.OPTIMIZE_FOR_ROWS)));
    } else if (read instanceof Statement.Online online) {
      context.queries().writeItemsOut();
      QueryResult result = result(online.query());
      return context.planner().get().planOnline(result.rows(), result.columns(), online.clause());
    } else if (read instanceof Statement.Export export) {
      return new Command.Export(
          query(export.query(), 0), export.file().path(), export.file().options());
    } else if (read instanceof Statement.Summarize summarize) {
      return new Command.Summarize(query(summarize.query(), 0));
    }
    return describe((Statement.Describe) read);
  }

  /** Takes how many rows are wanted soon, or 0 for all. */
  private Command.Query query(SqlNode query, long goal) {
    QueryResult result = result(query);
    PlanNode plan =
        goal == 0
            ? context.plan(result.rows())
            : context.planner().get().planForFirst(result.rows(), (double) goal);
    return new Command.Query(plan, result.columns());
  }

  private Command describe(Statement.Describe describe) {
    if (describe.whole()
        && context.sources().size() == 1
        && Iterables.getOnlyElement(context.sources().values())
            instanceof TableSource.Named named) {
      TableDefinition table = context.catalog().table(named.name()).orElse(null);
      if (table != null) {
        return new Command.Describe(table.columns(), table.indexes());
      }
    }
    return new Command.Describe(result(describe.query()).columns(), List.of());
  }

  private QueryResult result(SqlNode query) {
    return context.result(context.bind(query));
  }
}
