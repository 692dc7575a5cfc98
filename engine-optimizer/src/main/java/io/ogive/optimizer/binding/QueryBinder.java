package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.naming.NameValidator;
import io.ogive.optimizer.naming.Table;
import io.ogive.optimizer.naming.ValidationErrors;
import io.ogive.optimizer.syntax.StatementParser;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.ParsedStatement;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.tree.TableSource;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Turns the queries of one statement, and of the views that it reads, into logical plans. */
public final class QueryBinder {
  private static final String ROW_ID = "row id";

  private final Catalog catalog;
  private final FileCatalog files;

  private final Toolkit tools;
  private final EstimatedMetadata metadata;
  private final Set<String> openViews = new HashSet<>();
  private final List<FileSource> filesRead = new ArrayList<>();
  private boolean sharesItems = true;
  private @Nullable Table proposed;

  /** A query's rows, and the names of their columns. */
  public record Bound(Selection selection, List<String> names) {}

  /** The estimator answers Calcite's metadata queries. */
  public QueryBinder(
      Catalog catalog,
      FileCatalog files,
      Toolkit tools,
      Function<Relation, RelationEstimate> estimator) {
    this.catalog = catalog;
    this.files = files;

    this.tools = tools;
    this.metadata = new EstimatedMetadata(tools, estimator);
  }

  /** From now on, writes every CTE out where it is read, so that its tables can be sampled. */
  public void writeItemsOut() {
    sharesItems = false;
    tools.joiner().stopSharing();
  }

  public boolean readsFiles() {
    return !filesRead.isEmpty();
  }

  public List<String> notices() {
    return filesRead.stream().flatMap(file -> file.notices().stream()).toList();
  }

  /** Gives later queries the rows that an INSERT into the table proposes. They are read once. */
  public void propose(TableDefinition table, Relation rows) {
    proposed = new Table(names(table.columns()), () -> rows);
  }

  public Bound bind(SqlNode query, Map<String, TableSource> sources) {
    Map<String, Table> tables = new HashMap<>();
    sources.forEach((name, source) -> table(source).ifPresent(table -> tables.put(name, table)));
    NameValidator validator = new NameValidator(tables);
    try {
      SqlNode validated = validator.validate(query);
      List<String> names =
          validator.getValidatedNodeType(validated).getFieldNames().stream()
              .map(HiddenNames::visible)
              .toList();
      RelNode converted =
          new QueryConverter(validator, tools.expansions(), metadata, sharesItems)
              .convert(validated);
      return new Bound(new RelationTranslator(tools, List.of()).select(converted), names);
    } catch (CalciteContextException failure) {
      throw ValidationErrors.restate(failure, catalog);
    }
  }

  /** The query's rows, where nothing asks for particular types. */
  public Relation settle(Bound query) {
    Selection selection = query.selection();
    List<Expression> values = selection.values().stream().map(tools.coercion()::settle).toList();
    return tools.project(
        selection.input(),
        values,
        index -> tools.allocator().newColumn(query.names().get(index), values.get(index).type()));
  }

  /** Types an expression that reads no column and holds no subquery, without Calcite. */
  public Expression constant(SqlNode node) {
    return scalar(
        node,
        name -> {
          throw new IllegalStateException("a constant reads " + name);
        });
  }

  /** The same for an expression that may read columns. */
  public Expression scalar(SqlNode node, Function<SqlIdentifier, Column> columns) {
    if (node instanceof SqlIdentifier name) {
      return columns.apply(name);
    }
    List<Expression> operands = new ArrayList<>();
    for (SqlNode operand : ((SqlCall) node).getOperandList()) {
      operands.add(scalar(operand, columns));
    }
    Term term = requireNonNull(TermOperator.termOf(node));
    return Positions.at(node.getParserPosition(), () -> tools.typer().type(term, operands));
  }

  /** Looks into a file, whose fields are to be read as the columns if there are any. */
  public FileSource describe(TableSource.File file, List<ColumnDefinition> columns) {
    FileSource source =
        columns.isEmpty()
            ? files.describe(file.path(), file.options())
            : files.describe(file.path(), file.options(), columns);
    filesRead.add(source);
    return source;
  }

  public Relation scan(FileSource source) {
    return new Relation.FileScan(source, allocate(source.columns()), ordinals(source.columns()));
  }

  /** A table's columns, and then its row ids. */
  public Relation scanWithRowId(TableDefinition table) {
    List<Column> outputs = new ArrayList<>(allocate(table.columns()));
    List<Integer> ordinals = new ArrayList<>(ordinals(table.columns()));
    outputs.add(tools.allocator().newColumn(ROW_ID, Type.BIGINT));
    ordinals.add(TableScan.ROW_ID);
    return new Relation.Scan(table.name(), outputs, ordinals);
  }

  /** Nothing for a name that the catalog lacks: it may be a CTE, and Calcite will say. */
  private Optional<Table> table(TableSource source) {
    if (source instanceof TableSource.Named named) {
      return catalog
          .table(named.name())
          .map(this::stored)
          .or(() -> catalog.view(named.name()).map(this::view));
    }
    if (source instanceof TableSource.Information view) {
      return InformationSchema.read(view.name(), catalog)
          .map(listing -> new Table(names(listing.columns()), () -> rows(listing)));
    }
    if (source instanceof TableSource.Target target) {
      TableDefinition table = catalog.table(target.name()).orElseThrow();
      List<String> names = new ArrayList<>(names(table.columns()));
      names.add(HiddenNames.of(ROW_ID, 0));
      return Optional.of(new Table(names, () -> scanWithRowId(table)));
    }
    if (source instanceof TableSource.Proposed) {
      return Optional.ofNullable(proposed);
    }
    if (source instanceof TableSource.File file) {
      FileSource described = describe(file, List.of());
      return Optional.of(new Table(names(described.columns()), () -> scan(described)));
    }
    if (source instanceof TableSource.Series series) {
      return Optional.of(
          new Table(
              List.of("generate_series"),
              () -> Positions.at(series.position(), () -> series(series))));
    }
    TableSource.Rows values = (TableSource.Rows) source;
    List<String> names =
        IntStream.rangeClosed(1, values.rows().get(0).size()).mapToObj(i -> "column" + i).toList();
    return Optional.of(
        new Table(names, () -> Positions.at(values.position(), () -> rows(values, names))));
  }

  private Table stored(TableDefinition table) {
    List<ColumnDefinition> columns = table.columns();
    return new Table(
        names(columns),
        table.indexes().stream()
            .filter(index -> index.kind() == IndexDefinition.Kind.PRIMARY_KEY)
            .flatMap(index -> index.ordinals().stream())
            .toList(),
        () -> new Relation.Scan(table.name(), allocate(columns), ordinals(columns)));
  }

  private Table view(ViewDefinition view) {
    return new Table(names(view.columns()), () -> expand(view));
  }

  private Relation expand(ViewDefinition view) {
    String key = Names.key(view.name());
    if (!openViews.add(key) || openViews.size() > Limits.NESTING_DEPTH) {
      throw new OgiveException(
          ErrorCode.TOO_COMPLEX,
          "view \"%s\" reads itself, or lies deeper than the limit of %s views"
              .formatted(view.name(), Limits.NESTING_DEPTH));
    }
    ParsedStatement parsed = StatementParser.parseView(view.sql(), tools.functions());
    SqlNode query = ((Statement.Select) parsed.statement()).query();
    Relation rows = settle(bind(query, parsed.sources()));
    openViews.remove(key);
    List<Type> declared = rows.outputs().stream().map(output -> output.type().declared()).toList();
    if (!declared.equals(ColumnDefinition.types(view.columns()))) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE,
          "the columns of view \"" + view.name() + "\" have changed since it was created");
    }
    return rows;
  }

  private Relation series(TableSource.Series series) {
    return SeriesBinder.bind(tools, series.bounds().stream().map(this::constant).toList());
  }

  private Relation rows(MetadataTable listing) {
    List<Column> outputs = allocate(listing.columns());
    List<List<Expression>> rows = new ArrayList<>();
    for (List<@Nullable Object> values : listing.rows()) {
      List<Expression> row = new ArrayList<>();
      outputs.forEach(output -> row.add(new Literal(output.type(), values.get(row.size()))));
      rows.add(row);
    }
    return new Relation.ConstantRows(outputs, rows);
  }

  private Relation rows(TableSource.Rows values, List<String> names) {
    List<List<Expression>> rows = new ArrayList<>();
    values.rows().forEach(row -> rows.add(new ArrayList<>(Lists.transform(row, this::constant))));
    List<Column> outputs = new ArrayList<>();
    for (String name : names) {
      int index = outputs.size();
      Type type = tools.coercion().common("VALUES", Lists.transform(rows, row -> row.get(index)));
      rows.forEach(row -> row.set(index, tools.coercion().convert(row.get(index), type)));
      outputs.add(tools.allocator().newColumn(name, type));
    }
    return new Relation.ConstantRows(outputs, rows);
  }

  public List<Column> allocate(List<ColumnDefinition> columns) {
    return columns.stream()
        .map(column -> tools.allocator().newColumn(column.name(), column.type()))
        .toList();
  }

  private static List<String> names(List<ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::name).toList();
  }

  private static List<Integer> ordinals(List<ColumnDefinition> columns) {
    return IntStream.range(0, columns.size()).boxed().toList();
  }
}
