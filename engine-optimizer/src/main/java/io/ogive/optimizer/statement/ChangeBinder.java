package io.ogive.optimizer.statement;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.SortKey;
import io.ogive.core.command.Command;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.Statement;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Binds the statements that change a table's rows. */
final class ChangeBinder {
  private final Context context;
  private final RuleBinder rules;

  ChangeBinder(Context context) {
    this.context = context;
    this.rules = context.rules();
  }

  Command bind(Statement.Change change) {
    if (change instanceof Statement.Insert insert) {
      return insert(insert);
    } else if (change instanceof Statement.Copy copy) {
      InsertBinder target = new InsertBinder(context, copy.table(), copy.columns());
      return append(target.table(), target.copy(copy.file()));
    }
    TableDefinition table = context.table(change.table());
    if (change instanceof Statement.Update update) {
      Relation rows = find(table, update.query()).newRows(update, rules);
      return new Command.Update(table.name(), context.plan(rows), rules.checks(table));
    } else if (change instanceof Statement.Delete delete) {
      return new Command.Delete(table.name(), context.plan(find(table, delete.query()).rowIds()));
    }
    return cluster(table, ((Statement.Cluster) change).columns());
  }

  private Command insert(Statement.Insert insert) {
    InsertBinder target = new InsertBinder(context, insert.table(), insert.columns());
    TableDefinition table = target.table();
    Relation rows =
        insert.values() != null
            ? target.values(insert.values())
            : target.select(context.bind(insert.query()).selection());
    Statement.OnConflict clause = insert.onConflict();
    if (clause == null) {
      return append(table, rows);
    }
    List<IndexDefinition> keys = ConflictBinder.arbiters(table, clause);
    Statement.Update update = clause.update();
    if (update == null) {
      return new Command.InsertOrIgnore(
          table.name(), context.plan(rows), rules.checks(table), keys);
    }
    context.queries().propose(table, rows);
    Relation upserted = find(table, update.query()).upsertedRows(update, rules);
    return new Command.Upsert(table.name(), context.plan(upserted), rules.checks(table));
  }

  private Command append(TableDefinition table, Relation rows) {
    return new Command.Insert(table.name(), context.plan(rows), rules.checks(table));
  }

  private RowChangeBinder find(TableDefinition table, SqlNode query) {
    return new RowChangeBinder(table, context.bind(query).selection(), context.tools());
  }

  private Command cluster(TableDefinition table, List<SqlIdentifier> columns) {
    Relation scan = context.queries().scanWithRowId(table);
    Relation rows =
        context
            .tools()
            .project(scan, List.copyOf(scan.outputs().subList(0, table.columns().size())));
    List<SortKey> keys =
        columns.stream()
            .map(name -> rows.outputs().get(Targets.ordinal(table, name)))
            .distinct()
            .map(column -> new SortKey(column, false, false))
            .toList();
    return new Command.Cluster(table.name(), context.plan(new Relation.Sort(rows, keys)));
  }
}
