package io.ogive.optimizer.subquery;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.typing.Coercion;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the operands of one window call, each for only the rows that need it. */
public final class WindowOperands {
  private static final int OFFSET = 1;
  private static final int DEFAULT = 2;

  private final ExpressionInput input;
  private final Term.Window term;
  private final BiFunction<Term.Window, List<Expression>, Column> collect;
  private final List<Expression> operands = new ArrayList<>();

  /** For a call with a default that has needed it: whether a row has no row at the offset. */
  private @Nullable Expression missing;

  private @Nullable Column fetched;

  /** The function gives the column of a call with bound operands. */
  public WindowOperands(
      ExpressionInput input,
      Term.Window term,
      BiFunction<Term.Window, List<Expression>, Column> collect) {
    this.input = input;
    this.term = term;
    this.collect = collect;
  }

  /** The value of the call, whose operands the function binds by their position in the term. */
  public Expression bind(
      int count, IntFunction<Expression> bind, FunctionCatalog functions, Coercion coercion) {
    return input.forAllRows(
        () -> {
          bindAllButDefault(count, bind);
          return term.hasDefault()
              ? withDefault(() -> bind.apply(DEFAULT), functions, coercion)
              : collect.apply(term, operands);
        });
  }

  private void bindAllButDefault(int count, IntFunction<Expression> bind) {
    Expression filter = term.filtered() ? input.once(bind.apply(term.arguments())) : Literal.TRUE;
    for (int i = 0; i < term.arguments() - (term.hasDefault() ? 1 : 0); i++) {
      int position = i;
      // Volatile arguments that look alike are still drawn one by one.
      operands.add(input.once(input.onlyIf(() -> filter, () -> bind.apply(position))));
    }
    for (int i = term.arguments(); i < count; i++) {
      operands.add(term.filtered() && i == term.arguments() ? filter : bind.apply(i));
    }
  }

  private Expression withDefault(
      Supplier<Expression> bind, FunctionCatalog functions, Coercion coercion) {
    Expression fallback = input.onlyIf(this::missing, bind);
    if (missing == null || fetched == null) {
      operands.add(DEFAULT, fallback);
      return collect.apply(term, operands);
    }
    Type type =
        functions
            .resolve(term.name(), List.of(fetched.type(), Type.BIGINT, fallback.type()))
            .result();
    return new Case(
        List.of(missing, coercion.convert(fallback, type), coercion.convert(fetched, type)));
  }

  /** Both calls are made at once, so that they share a sort and agree on the order of peers. */
  private Expression missing() {
    if (missing == null) {
      fetched = collect.apply(term.withArguments(DEFAULT), List.copyOf(operands));
      List<Expression> probe =
          new ArrayList<>(List.of(Literal.FALSE, operands.get(OFFSET), Literal.TRUE));
      probe.addAll(operands.subList(DEFAULT, operands.size()));
      missing = collect.apply(term, probe);
    }
    return missing;
  }
}
