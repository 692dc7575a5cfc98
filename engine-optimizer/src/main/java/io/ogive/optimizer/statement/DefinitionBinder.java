package io.ogive.optimizer.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.optimizer.binding.QueryBinder;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.tree.TableSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;

/** Binds CREATE and ALTER. */
final class DefinitionBinder {
  private final Context context;
  private final Catalog catalog;

  DefinitionBinder(Context context) {
    this.context = context;
    this.catalog = context.catalog();
  }

  /** Takes how many {@code ?} the statement has. */
  Command bind(Statement.Definition definition, int parameters) {
    if (definition instanceof Statement.CreateTable create) {
      return createTable(create);
    } else if (definition instanceof Statement.CreateTableAs create) {
      return createTable(create, context.bind(create.query()));
    } else if (definition instanceof Statement.CreateView create) {
      return createView(create, parameters);
    } else if (definition instanceof Statement.CreateIndex create) {
      TableDefinition table = context.table(create.table());
      return new Command.CreateIndex(
          table.name(), new IndexBinder(catalog, table).index(create.key()), create.onExisting());
    }
    return alterTable((Statement.AlterTable) definition);
  }

  private Command createTable(Statement.CreateTable create) {
    TableDefinition table =
        create.elements().addTo(new TableDefinition(create.name().getSimple(), List.of()));
    context.rules().validate(create.elements(), table);
    List<IndexDefinition> keys = new IndexBinder(catalog, table).keys(create.elements().keys());
    return new Command.CreateTable(table.withIndexes(keys), create.onExisting(), null);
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
      values.add(context.tools().coercion().convert(given, type));
    }
    return new Command.CreateTable(
        new TableDefinition(create.name().getSimple(), columns),
        create.onExisting(),
        context.plan(context.tools().project(query.selection().input(), values)));
  }

  private Command createView(Statement.CreateView create, int parameters) {
    if (parameters > 0) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "a view cannot have a ?", create.name());
    }
    QueryBinder.Bound query = context.bind(create.query());
    List<String> names = renamed(query.names(), create.columns(), create.name());
    List<String> dependencies = new ArrayList<>();
    for (TableSource source : context.sources().values()) {
      if (source instanceof TableSource.Named named) {
        catalog.table(named.name()).ifPresent(table -> dependencies.add(table.name()));
        catalog.view(named.name()).ifPresent(view -> dependencies.add(view.name()));
      }
    }
    ViewDefinition view =
        new ViewDefinition(
            create.name().getSimple(),
            context.result(new QueryBinder.Bound(query.selection(), names)).columns(),
            create.sql(),
            dependencies);
    return new Command.CreateView(view, create.onExisting());
  }

  private Command alterTable(Statement.AlterTable alter) {
    String name = alter.table().getSimple();
    boolean skipped =
        alter.ifExists() && catalog.table(name).isEmpty() && catalog.view(name).isEmpty();
    return new Command.AlterTable(
        name,
        skipped
            ? List.of()
            : new AlterBinder(context, context.table(alter.table())).steps(alter.action()));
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
