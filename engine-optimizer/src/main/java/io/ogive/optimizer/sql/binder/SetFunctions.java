package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.optimizer.decorrelation.SubqueryJoiner;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.binder.typing.Structs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds the functions that give rows, such as {@code unnest}. Each but {@code generate_series} is
 * typed as a function that gives an array, whose elements are then listed.
 *
 * <p>In a select list they run after the windows. As in PostgreSQL, those at one depth run side by
 * side, and one within another runs first.
 */
final class SetFunctions {
  private static final String UNNEST = "unnest";

  /** The calls that run side by side: arrays, or one series. */
  private static final class Level {
    final List<Expression> arrays = new ArrayList<>();
    final List<Column> items = new ArrayList<>();
    @Nullable Relation series;
  }

  private final BindContext context;
  private final List<Level> levels = new ArrayList<>();
  private final Map<Column, Integer> depths = new HashMap<>();

  SetFunctions(BindContext context) {
    this.context = context;
  }

  static boolean returnsSet(Identifier name, FunctionCatalog functions) {
    return name.matches(SeriesBinder.NAME) || functions.returnsSet(name.key());
  }

  static boolean holdsCall(Expr expression, FunctionCatalog functions) {
    return expression.parts().stream()
        .anyMatch(
            part -> part instanceof Expr.FunctionCall call && returnsSet(call.name(), functions));
  }

  /** The value of a call in a select list, which the rows have once {@link #addTo} has run. */
  Expression bind(Identifier name, List<Expression> arguments) {
    int depth =
        Expressions.columns(arguments).stream()
            .mapToInt(column -> depths.getOrDefault(column, -1) + 1)
            .max()
            .orElse(0);
    if (depth == levels.size()) {
      levels.add(new Level());
    }
    Level level = levels.get(depth);
    boolean isSeries = name.matches(SeriesBinder.NAME);
    if (level.series != null || (isSeries && !level.items.isEmpty())) {
      throw OgiveException.notSupported(
          SeriesBinder.NAME + " beside another function that gives rows (put it in FROM)");
    }
    Column item;
    if (isSeries) {
      level.series = SeriesBinder.bind(context, name.key(), arguments);
      item = level.series.outputs().get(0);
    } else {
      Expression array = array(context, name, arguments);
      level.arrays.add(array);
      item = item(context, name, array);
      level.items.add(item);
    }
    depths.put(item, depth);
    return !name.matches(UNNEST) && item.type().fieldNames().size() == 1
        ? Structs.field(item, Structs.fieldName(item.type(), 0))
        : item;
  }

  /** Each row once for each row of the functions. */
  Relation addTo(Relation input) {
    Relation rows = input;
    for (Level level : levels) {
      rows =
          SubqueryJoiner.perRow(
              JoinType.INNER,
              rows,
              level.series != null ? level.series : unnest(context, level.arrays, level.items),
              null);
    }
    return rows;
  }

  /**
   * The rows of a call in FROM.
   *
   * @param wholeStructs whether a struct is one column, and not one for each field
   */
  static Selection table(
      BindContext context,
      Identifier name,
      List<Expression> arguments,
      boolean ordinality,
      boolean wholeStructs) {
    List<Expression> values = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Relation rows;
    if (SeriesBinder.NAMES.contains(name.key())) {
      rows = SeriesBinder.bind(context, name.key(), arguments);
      if (ordinality) {
        rows =
            new Relation.Window(
                rows,
                List.of(),
                List.of(),
                List.of(context.allocator().rowNumber(context.functions(), "ordinality")));
      }
    } else {
      List<Expression> arrays =
          name.matches(UNNEST) && arguments.size() > 1
              ? arguments.stream().map(each -> array(context, name, List.of(each))).toList()
              : List.of(array(context, name, arguments));
      rows =
          unnest(
              context, arrays, arrays.stream().map(array -> item(context, name, array)).toList());
    }
    List<Column> outputs = rows.outputs();
    for (Column item : outputs.subList(0, Math.max(1, outputs.size() - 1))) {
      int fields = wholeStructs && name.matches(UNNEST) ? 0 : item.type().fieldNames().size();
      for (int field = 0; field < Math.max(1, fields); field++) {
        names.add(fields == 0 ? name.key() : Structs.fieldName(item.type(), field));
        values.add(fields == 0 ? item : Structs.field(item, names.get(names.size() - 1)));
      }
    }
    if (ordinality) {
      names.add("ordinality");
      values.add(outputs.get(outputs.size() - 1));
    }
    return new Selection(rows, values, names);
  }

  /** A subquery's one column as an array, in the order of its rows. */
  static Relation collect(BindContext context, Relation query) {
    Column value = query.outputs().get(0);
    WindowCall number = context.allocator().rowNumber(context.functions(), "position");
    Signature function =
        context
            .functions()
            .resolve(FunctionKind.AGGREGATE, "array_agg", List.of(value.type()))
            .sorted(List.of(number.output().type()), List.of(Signature.Direction.ASCENDING));
    Column all = context.allocator().newColumn("array", function.result());
    Relation grouped =
        new Relation.Aggregate(
            new Relation.Window(query, List.of(), List.of(), List.of(number)),
            List.of(),
            List.of(
                new AggregateCall(
                    all, function, List.of(value, number.output()), /* distinct= */ false, null)));
    return context.project(
        grouped,
        List.of(new Coalesce(List.of(all, new Literal(all.type(), NestedValue.array(List.of()))))));
  }

  private static Expression array(
      BindContext context, Identifier name, List<Expression> arguments) {
    return context.typer().type(new ExprOperator.Function(name.key()), arguments);
  }

  private static Column item(BindContext context, Identifier name, Expression array) {
    return context.allocator().newColumn(name.key(), array.type().element());
  }

  private static Relation unnest(BindContext context, List<Expression> arrays, List<Column> items) {
    List<Column> outputs = new ArrayList<>(items);
    outputs.add(context.allocator().newColumn("ordinality", Type.BIGINT));
    return new Relation.Unnest(List.copyOf(arrays), outputs);
  }
}
