package io.ogive.optimizer.binding;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SortKey;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.Planner;
import io.ogive.optimizer.syntax.ParsedStatement;
import io.ogive.optimizer.syntax.Positions;
import io.ogive.optimizer.syntax.Statement;
import io.ogive.optimizer.syntax.TableSource;
import io.ogive.optimizer.typing.Functions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Turns one parsed statement into a command. */
public final class StatementBinder {
  private final Catalog catalog;
  private final Settings settings;
  private final ExpressionCompiler compiler;
  private final Toolkit tools;
  private final QueryBinder queries;
  private final RuleBinder rules;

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
    queries =
        new QueryBinder(
            catalog, files, tools, new EstimatedMetadata(tools, rows -> planner().estimate(rows)));
    rules = new RuleBinder(queries, tools);
  }

  public PlannedStatement bind(ParsedStatement parsed) {
    Command command = command(parsed.statement(), parsed);
    return new PlannedStatement(
        command,
        tools.coercion().parameterTypes(parsed.parameters()),
        tools.coercion().parameterUses(parsed.parameters()),
        !queries.readsFiles(),
        queries.notices());
  }

  private Command command(Statement statement, ParsedStatement parsed) {
    if (statement instanceof Statement.Select select) {
      QueryBinder.Bound query = queries.bind(select.query(), parsed.sources());
      Relation rows = queries.settle(query);
      long goal = select.goal().orElse(settings.get(Settings.OPTIMIZE_FOR_ROWS));
      PlanNode plan = goal == 0 ? plan(rows) : planner().planForFirst(rows, (double) goal);
      return new Command.Query(plan, columns(rows, query.names()));
    } else if (statement instanceof Statement.Online online) {
      queries.writeItemsOut();
      QueryBinder.Bound query = queries.bind(online.query(), parsed.sources());
      Relation rows = queries.settle(query);
      return planner().planOnline(rows, columns(rows, query.names()), online.clause());
    } else if (statement instanceof Statement.Insert insert) {
      InsertBinder target =
          new InsertBinder(catalog, queries, tools, insert.table(), insert.columns());
      Relation rows =
          insert.values() != null
              ? target.values(insert.values())
              : target.select(queries.bind(insert.query(), parsed.sources()).selection());
      return insert.onConflict() == null
          ? target.insert(plan(rows))
          : resolveConflicts(
              InsertBinder.table(catalog, insert.table()), rows, insert.onConflict(), parsed);
    } else if (statement instanceof Statement.Update update) {
      TableDefinition table = InsertBinder.table(catalog, update.table());
      Relation rows = find(table, update.query(), parsed).newRows(update, rules);
      return new Command.Update(table.name(), plan(rows), rules.checks(table));
    } else if (statement instanceof Statement.Delete delete) {
      TableDefinition table = InsertBinder.table(catalog, delete.table());
      return new Command.Delete(table.name(), plan(find(table, delete.query(), parsed).rowIds()));
    } else if (statement instanceof Statement.CreateTable create) {
      TableDefinition table =
          create.elements().addTo(new TableDefinition(create.name().getSimple(), List.of()));
      rules.validate(create.elements(), table);
      List<IndexDefinition> keys = new IndexBinder(catalog, table).keys(create.elements().keys());
      return new Command.CreateTable(table.withIndexes(keys), create.onExisting(), null);
    } else if (statement instanceof Statement.CreateIndex create) {
      TableDefinition table = InsertBinder.table(catalog, create.table());
      return new Command.CreateIndex(
          table.name(), new IndexBinder(catalog, table).index(create.key()), create.onExisting());
    } else if (statement instanceof Statement.Cluster cluster) {
      return cluster(InsertBinder.table(catalog, cluster.table()), cluster.columns());
    } else if (statement instanceof Statement.AlterTable alter) {
      return alterTable(alter);
    } else if (statement instanceof Statement.Copy copy) {
      InsertBinder target = new InsertBinder(catalog, queries, tools, copy.table(), copy.columns());
      return target.insert(plan(target.copy(copy.file())));
    } else if (statement instanceof Statement.Export export) {
      QueryBinder.Bound query = queries.bind(export.query(), parsed.sources());
      Relation rows = queries.settle(query);
      return new Command.Export(
          new Command.Query(plan(rows), columns(rows, query.names())),
          export.file().path(),
          export.file().options());
    } else if (statement instanceof Statement.CreateTableAs create) {
      return createTable(create, queries.bind(create.query(), parsed.sources()));
    } else if (statement instanceof Statement.CreateView create) {
      return createView(create, parsed);
    } else if (statement instanceof Statement.Analyze analyze) {
      return new HistogramBinder(catalog).analyze(analyze);
    } else if (statement instanceof Statement.Describe describe) {
      return describe(describe, parsed);
    } else if (statement instanceof Statement.Summarize summarize) {
      QueryBinder.Bound query = queries.bind(summarize.query(), parsed.sources());
      Relation rows = queries.settle(query);
      return new Command.Summarize(new Command.Query(plan(rows), columns(rows, query.names())));
    } else if (statement instanceof Statement.ShowHistogram show) {
      return new HistogramBinder(catalog).show(show);
    } else if (statement instanceof Statement.Explain explain) {
      return new Command.Explain(
          command(explain.statement(), parsed), explain.analyze(), explain.format());
    }
    return ((Statement.Direct) statement).command();
  }

  private Command describe(Statement.Describe describe, ParsedStatement parsed) {
    for (TableSource source : parsed.sources().values()) {
      if (describe.whole()
          && parsed.sources().size() == 1
          && source instanceof TableSource.Named named) {
        TableDefinition table = catalog.table(named.name()).orElse(null);
        if (table != null) {
          return new Command.Describe(table.columns(), table.indexes());
        }
      }
    }
    QueryBinder.Bound query = queries.bind(describe.query(), parsed.sources());
    return new Command.Describe(columns(queries.settle(query), query.names()), List.of());
  }

  private Command resolveConflicts(
      TableDefinition table, Relation rows, Statement.OnConflict clause, ParsedStatement parsed) {
    List<IndexDefinition> keys = ConflictBinder.arbiters(table, clause);
    Statement.Update update = clause.update();
    if (update == null) {
      return new Command.InsertFresh(table.name(), plan(rows), rules.checks(table), keys);
    }
    queries.propose(table, rows);
    Relation upserted = find(table, update.query(), parsed).upsertedRows(update, rules);
    return new Command.Upsert(table.name(), plan(upserted), rules.checks(table));
  }

  private RowChangeBinder find(TableDefinition table, SqlNode query, ParsedStatement parsed) {
    return new RowChangeBinder(table, queries.bind(query, parsed.sources()).selection(), tools);
  }

  private Command alterTable(Statement.AlterTable alter) {
    String name = alter.table().getSimple();
    if (alter.ifExists() && catalog.table(name).isEmpty() && catalog.view(name).isEmpty()) {
      return new Command.AlterTable(name, List.of());
    }
    TableDefinition table = InsertBinder.table(catalog, alter.table());
    return new Command.AlterTable(
        name,
        new AlterBinder(catalog, table, queries, tools, compiler, this::plan)
            .steps(alter.action()));
  }

  private Command cluster(TableDefinition table, List<SqlIdentifier> columns) {
    Relation scan = queries.scanWithRowId(table);
    Relation rows =
        tools.project(scan, List.copyOf(scan.outputs().subList(0, table.columns().size())));
    List<SortKey> keys =
        columns.stream()
            .map(name -> rows.outputs().get(InsertBinder.ordinal(table, name)))
            .distinct()
            .map(column -> new SortKey(column, false, false))
            .toList();
    return new Command.Cluster(table.name(), plan(new Relation.Sort(rows, keys)));
  }

  private PlanNode plan(Relation relation) {
    return planner().plan(relation);
  }

  private Planner planner() {
    return new Planner(catalog, compiler, settings, tools.allocator());
  }

  private List<ColumnDefinition> columns(Relation rows, List<String> names) {
    Set<Column> neverNull = Nullability.neverNull(rows, catalog);
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Column output : rows.outputs()) {
      columns.add(
          new ColumnDefinition(
              names.get(columns.size()), output.type(), !neverNull.contains(output)));
    }
    return columns;
  }

  private Command createTable(Statement.CreateTableAs create, QueryBinder.Bound query) {
    List<String> names = renamed(query.names(), create.columns(), create.name());
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (Expression given : query.selection().values()) {
      if (given.type().isInterval()) {
        throw Positions.locate(
            OgiveException.notSupported("an INTERVAL column"), create.name().getParserPosition());
      }
      Type type = given.type().equals(Type.NULL) ? Type.VARCHAR : given.type();
      columns.add(new ColumnDefinition(names.get(columns.size()), type, true));
      values.add(tools.coercion().convert(given, type));
    }
    return new Command.CreateTable(
        new TableDefinition(create.name().getSimple(), columns),
        create.onExisting(),
        plan(tools.project(query.selection().input(), values)));
  }

  private Command createView(Statement.CreateView create, ParsedStatement parsed) {
    if (parsed.parameters() > 0) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "a view cannot have a ?", create.name());
    }
    QueryBinder.Bound query = queries.bind(create.query(), parsed.sources());
    List<String> names = renamed(query.names(), create.columns(), create.name());
    List<String> dependencies = new ArrayList<>();
    for (TableSource source : parsed.sources().values()) {
      if (source instanceof TableSource.Named named) {
        catalog.table(named.name()).ifPresent(table -> dependencies.add(table.name()));
        catalog.view(named.name()).ifPresent(view -> dependencies.add(view.name()));
      }
    }
    ViewDefinition view =
        new ViewDefinition(
            create.name().getSimple(),
            columns(queries.settle(query), names),
            create.sql(),
            dependencies);
    return new Command.CreateView(view, create.onExisting());
  }

  /** A query's column names with the first ones replaced, checked for use in a table or view. */
  private static List<String> renamed(
      List<String> original, List<SqlIdentifier> replacements, SqlIdentifier owner) {
    if (replacements.size() > original.size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "there are more names than the query has columns",
          replacements.get(original.size()));
    }
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < original.size(); i++) {
      String name = i < replacements.size() ? replacements.get(i).getSimple() : original.get(i);
      if (!taken.add(Names.key(name))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN,
            "column \"" + name + "\" is named twice; give one an alias",
            owner);
      }
      names.add(name);
    }
    return names;
  }
}
