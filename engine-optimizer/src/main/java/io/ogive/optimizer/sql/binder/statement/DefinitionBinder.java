package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.type.Type;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.TableElement;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.SchemaNames;
import io.ogive.optimizer.sql.binder.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Binds CREATE and ALTER. */
final class DefinitionBinder {
  private final BindContext context;
  private final Supplier<Planner> planner;
  private final ExpressionCompiler compiler;
  private final Catalog catalog;

  DefinitionBinder(BindContext context, Supplier<Planner> planner, ExpressionCompiler compiler) {
    this.context = context;
    this.planner = planner;
    this.compiler = compiler;
    catalog = context.catalog();
  }

  Command createTable(Statement.CreateTable create) {
    TableElements elements = new TableElements(create.elements(), new StoredExprBinder(context));
    TableDefinition table =
        elements.addTo(new TableDefinition(SchemaNames.target(create.name()).name(), List.of()));
    List<IndexDefinition> keys = new IndexBinder(catalog, table).keys(elements.keys());
    return new Command.CreateTable(table.withIndexes(keys), create.onExisting(), null);
  }

  Command createTable(Statement.CreateTableAs create) {
    Identifier name = SchemaNames.target(create.name());
    Selection query = named(context.bind(create.query()), create.columns(), name);
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (Expression given : query.values()) {

      Type type =
          given.type().equals(Type.NULL)
              ? Type.VARCHAR
              : given.type().isInterval() ? Type.INTERVAL_MIXED : given.type();
      columns.add(
          new ColumnDefinition(
              query.names().get(columns.size()),
              type,
              true,
              null,
              context.bareNumerics().contains(given)));
      values.add(context.coercion().convert(given, type));
    }
    return new Command.CreateTable(
        new TableDefinition(name.name(), columns),
        create.onExisting(),
        new TableWrite(TableWrite.Kind.INSERT, name.name(), CheckConstraints.NONE)
            .of(planner.get().plan(context.project(query.input(), values))));
  }

  /** Takes how many {@code ?} the statement has. */
  Command createView(Statement.CreateView create, int parameters) {
    Identifier name = SchemaNames.target(create.name());
    if (parameters > 0) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "a view cannot have a ?", name);
    }
    List<ColumnDefinition> columns =
        QueryResult.of(named(context.bind(create.query()), create.columns(), name), context)
            .columns();
    context.lookAhead().refuseInView(name);
    return new Command.CreateView(
        new ViewDefinition(name.name(), columns, create.sql(), context.sources().dependencies()),
        create.onExisting());
  }

  Command createIndex(Statement.CreateIndex create) {
    TableDefinition table = Targets.table(catalog, create.table());
    QualifiedName name = create.name();
    TableElement.Key key =
        new TableElement.Key(
            name == null ? null : SchemaNames.target(name), create.columns(), create.kind());
    return new Command.CreateIndex(
        table.name(), new IndexBinder(catalog, table).index(key), create.onExisting());
  }

  Command alterTable(Statement.AlterTable alter) {
    String name = SchemaNames.target(alter.table()).name();
    boolean skipped =
        alter.ifExists() && catalog.table(name).isEmpty() && catalog.view(name).isEmpty();
    return new Command.AlterTable(
        name,
        skipped
            ? List.of()
            : Positions.at(
                alter.table().position(),
                () ->
                    alter
                        .action()
                        .accept(
                            new AlterBinder(
                                context,
                                planner,
                                compiler,
                                Targets.writable(catalog, alter.table())))));
  }

  /** A query with other names for its first columns, checked for use in a table or view. */
  static Selection named(Selection bound, List<Identifier> aliases, Identifier owner) {
    Selection query = bound;
    if (aliases.size() > query.names().size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "there are more names than the query has columns",
          aliases.get(query.names().size()));
    }
    query = query.renamed(aliases);
    Set<String> taken = new HashSet<>();
    for (String name : query.names()) {
      if (!taken.add(Names.key(name))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN,
            "column \"" + name + "\" is named twice; give one an alias",
            owner);
      }
    }
    return query;
  }
}
