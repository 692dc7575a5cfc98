package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.decorrelation.SubqueryJoiner;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds the items of one FROM clause. */
public final class FromBinder implements TableRef.Visitor<BoundTable> {
  private static final ImmutableList<String> FILE_READERS =
      ImmutableList.of("read_csv", "read_parquet");

  private final BindContext context;
  private final @Nullable Scope outer;

  /**
   * What LATERAL and a table function can read: the tables to the left, and then the outer scope.
   */
  private final @Nullable Scope lateral;

  private FromBinder(BindContext context, @Nullable Scope outer, @Nullable Scope lateral) {
    this.context = context;
    this.outer = outer;
    this.lateral = lateral;
  }

  public static BoundTable bind(BindContext context, TableRef from, @Nullable Scope outer) {
    return from.accept(new FromBinder(context, outer, outer));
  }

  @Override
  public BoundTable visit(TableRef.Named named) {
    return context
        .ctes()
        .read(named)
        .map(cte -> cte.as(named.name().last()))
        .orElseGet(() -> context.sources().named(named.name()));
  }

  /** Unless it gets an alias, a file goes by its name without folder and extension. */
  @Override
  public BoundTable visit(TableRef.File file) {
    Selection rows = context.sources().file(file, List.of());
    String name = file.path().replaceAll("(?s).*[/\\\\]|\\.[^/\\\\]*$", "");
    BoundTable table = BoundTable.of(rows.input(), rows.names());
    return name.isEmpty() ? table : table.as(new Identifier(name, file.position()));
  }

  @Override
  public BoundTable visit(TableRef.TableFunction function) {
    Identifier name = function.name();
    List<Expr> arguments = function.children();
    if (givesRows(name)) {
      return rowsOf(function, /* wholeStructs= */ false);
    }
    if (!FILE_READERS.contains(name.key())) {
      throw FunctionCalls.unknown(
          "table function", name, Iterables.concat(FILE_READERS, SeriesBinder.NAMES));
    }
    if (function.ordinality()
        || arguments.size() != 1
        || !(arguments.get(0) instanceof Expr.Constant path)
        || !(path.literal().value() instanceof String text)) {
      throw Positions.error(
          ErrorCode.UNKNOWN_FUNCTION,
          name.key() + " takes a quoted path, then option = value",
          name);
    }
    Map<String, String> options = new LinkedHashMap<>(function.options());
    options.putIfAbsent("format", name.key().substring("read_".length()));
    return visit(new TableRef.File(text, options, name.position()));
  }

  private boolean givesRows(Identifier name) {
    return name.matches(SeriesBinder.RANGE) || SetFunctions.returnsSet(name, context.functions());
  }

  private BoundTable rowsOf(TableRef.TableFunction function, boolean wholeStructs) {
    Identifier name = function.name();
    if (!function.options().isEmpty()) {
      throw Positions.error(ErrorCode.UNKNOWN_FUNCTION, name.key() + " takes no options", function);
    }
    ExpressionBinder binder =
        new ExpressionBinder(
            context, new Scope(Namespace.EMPTY, lateral, "FROM"), context.oneRow());
    List<Expression> arguments = function.children().stream().map(binder::bind).toList();
    Selection table =
        Positions.at(
            function.position(),
            () ->
                SetFunctions.table(context, name, arguments, function.ordinality(), wholeStructs));
    Relation rows =
        table.values().equals(table.input().outputs()) ? table.input() : context.settle(table);
    // Only arguments with subqueries need more than the one row.
    if (!(binder.relation() instanceof Relation.ConstantRows)) {
      rows =
          SubqueryJoiner.perRow(JoinType.INNER, binder.relation(), rows, null)
              .select(rows.outputs());
    }
    return new BoundTable(rows, Namespace.of(table.names(), rows.outputs()).asFunction(name));
  }

  @Override
  public BoundTable visit(TableRef.Derived derived) {
    Selection query =
        derived.lateral()
            ? context.ctes().repeatedly(() -> context.bind(derived.query(), lateral))
            : context.bind(derived.query(), outer);
    return BoundTable.of(context.settle(query), query.names());
  }

  @Override
  public BoundTable visit(TableRef.Join join) {
    BoundTable left = join.left().accept(this);
    Scope beside = new Scope(left.names(), lateral, "FROM");
    BoundTable right = join.right().accept(new FromBinder(context, outer, beside));
    return new JoinBinder(context, join, left, right, outer).bind(!beside.reads().isEmpty());
  }

  @Override
  public BoundTable visit(TableRef.Pivot pivot) {
    return new PivotBinder(context, pivot, outer).bind();
  }

  @Override
  public BoundTable visit(TableRef.Unpivot unpivot) {
    return new UnpivotBinder(context, unpivot, unpivot.item().accept(this), outer).bind();
  }

  @Override
  public BoundTable visit(TableRef.Sampled sampled) {
    BoundTable item = sampled.item().accept(this);
    return new BoundTable(new SampleBinder(context).bind(sampled, item.rows()), item.names());
  }

  @Override
  public BoundTable visit(TableRef.Aliased aliased) {
    if (aliased.item() instanceof TableRef.TableFunction function && givesRows(function.name())) {
      int numbers = function.ordinality() ? 1 : 0;
      int named = aliased.columns().size();
      BoundTable rows =
          rowsOf(function, named > 0 && named <= function.children().size() + numbers);
      List<String> own = rows.names().names();
      // As in PostgreSQL, the alias of a function also names its one column, unless that has a
      // name.
      boolean namesColumn =
          named == 0
              && own.size() == 1 + numbers
              && function.name().matches(own.get(0))
              && !function.name().matches(SeriesBinder.RANGE);
      List<String> names =
          Selection.rename(own, namesColumn ? List.of(aliased.alias()) : aliased.columns());
      return new BoundTable(
          rows.rows(), Namespace.of(names, rows.names().values()).asFunction(aliased.alias()));
    }
    BoundTable item = aliased.item().accept(this);
    List<String> names = Selection.rename(item.names().names(), aliased.columns());
    List<Expression> primaryKey =
        aliased.item() instanceof TableRef.Named
            ? item.names().tables().get(0).primaryKey()
            : List.of();
    return new BoundTable(
        item.rows(), Namespace.of(names, item.names().values()).as(aliased.alias(), primaryKey));
  }
}
