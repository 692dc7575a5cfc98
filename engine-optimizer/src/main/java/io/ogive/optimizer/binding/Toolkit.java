package io.ogive.optimizer.binding;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.subquery.ExpressionInput;
import io.ogive.optimizer.subquery.SubqueryJoiner;
import io.ogive.optimizer.typing.Coercion;
import io.ogive.optimizer.typing.ExpressionTyper;
import io.ogive.optimizer.typing.Functions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** What the translation of one statement works with, in its own text and in its views. */
public record Toolkit(
    Functions functions,
    ColumnAllocator allocator,
    Coercion coercion,
    ExpressionTyper typer,
    SubqueryJoiner joiner,
    ExpansionBudget expansions) {

  public static Toolkit create(
      Functions functions, ExpressionCompiler compiler, List<Type> hints, Settings settings) {
    ColumnAllocator allocator = new ColumnAllocator();
    Coercion coercion = new Coercion(compiler, hints);
    return new Toolkit(
        functions,
        allocator,
        coercion,
        new ExpressionTyper(functions.scalar(), coercion, allocator),
        new SubqueryJoiner(functions, allocator, settings.get(Settings.REWRITES)),
        new ExpansionBudget());
  }

  Column columnFor(Expression value) {
    return allocator.columnFor(value);
  }

  /** The rows that some expressions are about to be bound over. */
  ExpressionInput input(Relation rows, ExpressionInput.PendingWindows windows) {
    return new ExpressionInput(rows, windows, typer, joiner, allocator);
  }

  /** One output for each value. A column of the input keeps its identity where it first appears. */
  public Relation project(Relation input, List<? extends Expression> values) {
    return project(input, values, index -> columnFor(values.get(index)));
  }

  public Relation project(
      Relation input, List<? extends Expression> values, IntFunction<Column> newColumn) {
    List<Column> available = input.outputs();
    if (values.equals(available)) {
      return input;
    }
    Set<Column> unused = new HashSet<>(available);
    List<Column> outputs = new ArrayList<>();
    for (Expression value : values) {
      outputs.add(
          value instanceof Column column && unused.remove(column)
              ? column
              : newColumn.apply(outputs.size()));
    }
    return new Relation.Project(input, List.copyOf(values), outputs);
  }
}
