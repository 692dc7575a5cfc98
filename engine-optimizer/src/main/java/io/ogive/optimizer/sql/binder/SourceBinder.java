package io.ogive.optimizer.sql.binder;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.parser.SqlParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds what FROM reads from outside the statement: tables, views and files. */
public final class SourceBinder {
  private final BindContext context;
  private final FileCatalog files;
  private final Set<String> openViews = new HashSet<>();
  private final Set<String> dependencies = new LinkedHashSet<>();

  /** A mention of a file may be bound several times, and is looked into once. */
  private final Map<TableRef.File, FileSource> filesRead = new LinkedHashMap<>();

  private boolean readsDefinitions;

  /** A materialized view that the statement names, and that is not populated. */
  private @Nullable String unpopulated;

  SourceBinder(BindContext context, FileCatalog files) {
    this.context = context;
    this.files = files;
  }

  /** The tables and views that the statement's own text has named so far. */
  public List<String> dependencies() {
    return List.copyOf(dependencies);
  }

  public boolean readsFiles() {
    return !filesRead.isEmpty();
  }

  /** Whether the statement reads information_schema. */
  public boolean readsDefinitions() {
    return readsDefinitions;
  }

  /** A materialized view that is not populated can be named and described, but not read. */
  public void requirePopulated() {
    if (unpopulated != null) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE,
          "materialized view "
              + Names.quote(unpopulated)
              + " has not been populated; use REFRESH MATERIALIZED VIEW");
    }
  }

  /** The query of a materialized view, with new columns. */
  public Relation query(MaterializedView view) {
    return expand(view.definition());
  }

  public List<String> notices() {
    return filesRead.values().stream().flatMap(file -> file.notices().stream()).toList();
  }

  BoundTable named(QualifiedName qualified) {
    Catalog catalog = context.catalog();
    Identifier name = SchemaNames.unqualified(qualified);
    Optional<BoundTable> found =
        SchemaNames.isInformation(qualified)
            ? InformationSchema.read(name.name(), catalog).map(listing -> listed(listing).as(name))
            : catalog
                .table(name.name())
                .map(table -> stored(table, name))
                .or(() -> catalog.view(name.name()).map(view -> view(view, name)));
    return found.orElseThrow(() -> SchemaNames.unknownTable(name, catalog));
  }

  private BoundTable stored(TableDefinition table, Identifier name) {
    depend(table.name());
    context
        .catalog()
        .materializedView(table.name())
        .filter(view -> view.status() == MaterializedView.Status.UNPOPULATED)
        .ifPresent(view -> unpopulated = view.name());
    List<Column> columns = context.allocate(table.columns());
    for (int ordinal = 0; ordinal < columns.size(); ordinal++) {
      if (table.columns().get(ordinal).widens()) {
        context.bareNumerics().add(columns.get(ordinal));
      }
    }
    List<Expression> primaryKey = new ArrayList<>();
    for (IndexDefinition index : table.indexes()) {
      if (index.kind() == IndexDefinition.Kind.PRIMARY_KEY) {
        index.ordinals().forEach(ordinal -> primaryKey.add(columns.get(ordinal)));
      }
    }
    return new BoundTable(
        new Relation.Scan(table, columns, ordinals(columns)),
        Namespace.of(names(table.columns()), columns).as(name, primaryKey));
  }

  /** A table's columns, and then its row ids, which have no name. */
  public BoundTable withRowId(TableDefinition table) {
    List<Column> columns = context.allocate(table.columns());
    Column id = context.allocator().newColumn("row id", Type.BIGINT);
    return BoundTable.of(
        new Relation.Scan(table, columns, ordinals(columns)).withRowId(id), names(table.columns()));
  }

  /** Looks into a file, whose fields are to be read as the columns if there are any. */
  public Selection file(TableRef.File file, List<ColumnDefinition> columns) {
    FileSource source =
        filesRead.computeIfAbsent(
            file,
            absent ->
                Positions.at(
                    file.position(),
                    () ->
                        columns.isEmpty()
                            ? files.describe(
                                file.path(), context.zone().fileOptions(file.options()))
                            : files.describe(
                                file.path(),
                                context.zone().fileOptions(file.options()),
                                columns.stream()
                                    .map(column -> column.withType(column.type().computed()))
                                    .toList())));
    List<Column> outputs = context.allocate(source.columns());
    return Selection.of(
        new Relation.Scan(source, outputs, ordinals(outputs)), names(source.columns()));
  }

  private BoundTable view(ViewDefinition view, Identifier name) {
    depend(view.name());
    if (openViews.size() == Limits.NESTING_DEPTH || !openViews.add(name.key())) {
      throw Positions.error(
          ErrorCode.TOO_COMPLEX,
          "view \"%s\" reads itself, or lies deeper than the limit of %s views"
              .formatted(view.name(), Limits.NESTING_DEPTH),
          name);
    }
    try {
      return BoundTable.of(expand(view), names(view.columns())).as(name);
    } catch (OgiveException failure) {
      // A place in the view's text would mean nothing in the statement's.
      throw failure.position().isPresent() || failure.code() == ErrorCode.WRONG_STATE
          ? failure.at(name.position())
          : failure;
    } finally {
      openViews.remove(name.key());
    }
  }

  /**
   * The query of a view that the statement does not name, and so does not depend on. There is none
   * if it reads the session's zone, since its rows may have been made in another.
   */
  Optional<Relation> definition(ViewDefinition view) {
    String key = Names.key(view.name());
    openViews.add(key);
    try {
      int reads = context.zone().reads();
      return Optional.of(expand(view)).filter(query -> context.zone().reads() == reads);
    } finally {
      openViews.remove(key);
    }
  }

  /** The first reading of the view's text that gives the columns which it was created with. */
  private Relation expand(ViewDefinition view) {
    OgiveException first = null;
    for (Query query : SqlParser.parseView(view.sql())) {
      try {
        Relation rows = context.settle(context.bind(query));
        List<Type> types = ColumnDefinition.types(view.columns());
        List<Expression> values = new ArrayList<>();
        for (int at = 0; at < types.size() && types.size() == rows.outputs().size(); at++) {
          values.add(asCreated(rows.outputs().get(at), types.get(at)));
        }
        if (Lists.transform(values, value -> value.type().declared()).equals(types)) {
          return context.project(rows, values);
        }
        throw new OgiveException(
            ErrorCode.WRONG_STATE,
            "the columns of view \"" + view.name() + "\" have changed since it was created");
      } catch (OgiveException failure) {
        first = Objects.requireNonNullElse(first, failure);
      }
    }
    throw requireNonNull(first);
  }

  /**
   * Whether {@code now()} is an instant depends on the session, and an interval's kind on the
   * release.
   */
  private Expression asCreated(Column output, Type created) {
    Type type = output.type();
    boolean varies =
        (type.isInterval() && created.isInterval())
            || (type.hasZone()
                ? created.equals(Type.TIMESTAMP)
                : type.equals(Type.TIMESTAMP) && created.hasZone());
    return varies ? context.coercion().convert(output, created) : output;
  }

  private void depend(String name) {
    if (openViews.isEmpty()) {
      dependencies.add(name);
    }
  }

  private BoundTable listed(MetadataTable listing) {
    readsDefinitions = true;
    List<Column> outputs = context.allocate(listing.columns());
    List<List<Expression>> rows = new ArrayList<>();
    for (List<@Nullable Object> values : listing.rows()) {
      List<Expression> row = new ArrayList<>();
      outputs.forEach(output -> row.add(new Literal(output.type(), values.get(row.size()))));
      rows.add(row);
    }
    return BoundTable.of(new Relation.ConstantRows(outputs, rows), names(listing.columns()));
  }

  public static List<String> names(List<ColumnDefinition> columns) {
    return Lists.transform(columns, ColumnDefinition::name);
  }

  static List<Integer> ordinals(List<Column> columns) {
    return IntStream.range(0, columns.size()).boxed().toList();
  }
}
