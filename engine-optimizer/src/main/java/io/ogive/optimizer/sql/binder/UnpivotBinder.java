package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.TableRef;
import io.ogive.optimizer.sql.ast.UnpivotSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds an UNPIVOT as one pass over its rows, which repeats each for every source. */
final class UnpivotBinder {
  private record Source(Literal label, List<Expression> values) {}

  private final BindContext context;
  private final TableRef.Unpivot unpivot;
  private final UnpivotSpec spec;
  private final Scope scope;
  private final ExpressionBinder binder;

  UnpivotBinder(
      BindContext context, TableRef.Unpivot unpivot, BoundTable input, @Nullable Scope outer) {
    this.context = context;
    this.unpivot = unpivot;
    spec = unpivot.spec();
    scope = new Scope(input.names(), outer, "UNPIVOT");
    binder = new ExpressionBinder(context, scope, input.rows());
  }

  BoundTable bind() {
    List<Source> sources = sources();
    Set<Expression> read = new HashSet<>(scope.reads());
    List<Namespace.Field> kept =
        scope.names().fields().stream().filter(field -> !read.contains(field.value())).toList();
    List<String> names = new ArrayList<>(Lists.transform(kept, Namespace.Field::name));
    for (Identifier added : Iterables.concat(List.of(spec.name()), spec.values())) {
      if (names.stream().anyMatch(added::matches)) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN,
            "UNPIVOT would give two columns the name " + added.quoted(),
            added);
      }
      names.add(added.name());
    }
    Relation rows = expand(Lists.transform(kept, Namespace.Field::value), sources, names);
    List<Expression> present =
        rows.outputs().stream().skip(kept.size() + 1L).map(this::isPresent).toList();
    return BoundTable.of(spec.keepsNulls() ? rows : rows.where(present), names);
  }

  private Expression isPresent(Expression value) {
    Expression isNull = context.typer().type(ExprOperator.Form.IS_NULL, List.of(value));
    return context.typer().type(ExprOperator.Form.NOT, List.of(isNull));
  }

  private List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (SelectItem item : spec.sources()) {
      if (item instanceof SelectItem.Star star) {
        StarExpansion.of(star, scope).forEach(column -> sources.add(source(column)));
      } else {
        sources.add(source((SelectItem.Value) item));
      }
    }
    if (sources.isEmpty()) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "UNPIVOT needs a column", unpivot);
    }
    return sources;
  }

  private Source source(SelectItem.Value item) {
    List<Expr> fields = item.value().fields();
    if (fields.size() != spec.values().size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "UNPIVOT needs one value for each value column", item.value());
    }
    List<Expression> values = fields.stream().map(binder::bind).toList();
    Identifier alias = item.alias();
    String label =
        alias != null
            ? alias.name()
            : fields.stream().map(this::columnOf).collect(Collectors.joining("_"));
    return new Source(new Literal(Type.VARCHAR, label), values);
  }

  /** The name of the one column that the value reads. */
  private String columnOf(Expr value) {
    Set<String> columns = new HashSet<>();
    for (Expr part : value.parts()) {
      if (part instanceof Expr.Name column) {
        columns.add(scope.resolve(column).field().name());
      }
    }
    if (columns.size() != 1) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "a value of UNPIVOT needs an alias unless it reads one column",
          value);
    }
    return columns.iterator().next();
  }

  /** Everything is computed before the rows are repeated, and so once. */
  private Relation expand(List<Expression> kept, List<Source> sources, List<String> names) {
    int width = spec.values().size();
    List<Type> types = IntStream.range(0, width).mapToObj(at -> commonType(sources, at)).toList();
    List<Expression> values = new ArrayList<>(kept);
    for (Source source : sources) {
      for (int at = 0; at < width; at++) {
        values.add(context.coercion().convert(source.values().get(at), types.get(at)));
      }
    }
    Relation input = context.project(binder.relation(), values);
    List<Column> computed = input.outputs();
    List<List<Expression>> projections = new ArrayList<>();
    for (Source source : sources) {
      int first = kept.size() + projections.size() * width;
      projections.add(
          ImmutableList.<Expression>builder()
              .addAll(computed.subList(0, kept.size()))
              .add(source.label())
              .addAll(computed.subList(first, first + width))
              .build());
    }
    List<Column> outputs = new ArrayList<>();
    for (Expression value : projections.get(0)) {
      int at = outputs.size() - kept.size() - 1;
      outputs.add(
          context
              .allocator()
              .newColumn(names.get(outputs.size()), at < 0 ? value.type() : types.get(at)));
    }
    return new Relation.Expand(input, projections, outputs);
  }

  private Type commonType(List<Source> sources, int column) {
    List<Expression> values = Lists.transform(sources, source -> source.values().get(column));
    return Positions.at(unpivot.position(), () -> context.coercion().common("UNPIVOT", values));
  }
}
