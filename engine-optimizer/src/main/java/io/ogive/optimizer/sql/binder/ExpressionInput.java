package io.ogive.optimizer.sql.binder;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Parameter;
import io.ogive.optimizer.decorrelation.SubqueryJoiner;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import io.ogive.optimizer.sql.binder.typing.ExpressionTyper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The rows over which some expressions are being bound, and which of them evaluate the operand at
 * hand.
 *
 * <p>CASE, COALESCE, AND and OR guard their operands by themselves. But a subquery is joined to all
 * rows beforehand, and an aggregate's arguments are computed beforehand, so those have to be told
 * which rows reach them. The relation gains columns on the way, and keeps its rows.
 */
final class ExpressionInput {

  /** A condition that the rows which evaluate an operand meet. */
  private interface Reach {
    /** Takes whether to leave out the rows too for which an AND or OR is already decided. */
    Expression rows(boolean connectives);
  }

  private final WindowCollector windows;
  private final ExpressionTyper typer;
  private final SubqueryJoiner joiner;
  private final ColumnAllocator allocator;
  private Relation relation;
  private boolean guards = true;

  /** Which rows evaluate the current operand. Most operands never ask, so it is built on demand. */
  private Reach reached = connectives -> Literal.TRUE;

  ExpressionInput(
      Relation relation,
      WindowCollector windows,
      ExpressionTyper typer,
      SubqueryJoiner joiner,
      ColumnAllocator allocator) {
    this.relation = relation;
    this.windows = windows;
    this.typer = typer;
    this.joiner = joiner;
    this.allocator = allocator;
  }

  Relation relation() {
    return relation;
  }

  /** Puts an operator that keeps all columns, such as a filter, on top of the relation. */
  void update(UnaryOperator<Relation> operator) {
    relation = operator.apply(relation);
  }

  /** Makes sure that the relation has the window calls that the expressions read. */
  void prepareFor(List<Expression> expressions) {
    if (windows.isAwaitedBy(expressions)) {
      relation = windows.addTo(relation);
    }
  }

  /** Whether the operator always guards its operands. AND and OR do so only where they can. */
  static boolean guardsOperands(ExprOperator operator) {
    return operator == ExprOperator.Form.COALESCE
        || operator == ExprOperator.Form.SEARCHED_CASE
        || operator == ExprOperator.Form.SIMPLE_CASE;
  }

  /**
   * Binds the operands of an operator in order, each for the rows that the earlier ones leave to
   * it.
   */
  List<Expression> operands(ExprOperator operator, int count, IntFunction<Expression> bind) {
    List<Expression> bound = new ArrayList<>();

    Reach outer = reached;
    if (guards && guardsOperands(operator)) {
      reached = connectives -> reachedAfter(operator, bound, outer.rows(connectives));
    } else if (guards && (operator == ExprOperator.Form.AND || operator == ExprOperator.Form.OR)) {
      reached =
          connectives ->
              connectives && !bound.isEmpty()
                  ? both(outer.rows(true), undecided(operator, bound))
                  : outer.rows(connectives);
    }
    while (bound.size() < count) {
      bound.add(bind.apply(bound.size()));
    }
    reached = outer;
    return bound;
  }

  /**
   * Binds a value that only the rows which meet the condition evaluate, such as an argument of an
   * aggregate with a FILTER. In the other rows it is of no use, and may be NULL.
   *
   * @param condition deterministic, as from {@link #once}; asked for only if the value needs it
   */
  Expression onlyIf(Supplier<Expression> condition, Supplier<Expression> bind) {
    Expression value = within(condition, bind);
    return isPlain(value) ? value : Case.when(condition.get(), value);
  }

  /** Binds what all rows evaluate, whatever is around it: the operands of a window function. */
  <T> T forAllRows(Supplier<T> bind) {
    return within(() -> Literal.TRUE, bind);
  }

  private <T> T within(Supplier<Expression> condition, Supplier<T> bind) {
    Reach outer = reached;
    reached = connectives -> condition.get();
    T bound = bind.get();
    reached = outer;
    return bound;
  }

  private static boolean isPlain(Expression value) {
    return value instanceof Cast cast
        ? Hazards.isLossless(cast) && isPlain(cast.operand())
        : !(value instanceof Call) && value.operands().isEmpty();
  }

  /** The value in a form that may be repeated: a volatile one becomes a column of the relation. */
  Expression once(Expression value) {
    return Expressions.isDeterministic(value) ? value : compute(reached.rows(false), value);
  }

  private Column compute(Expression condition, Expression value) {
    Expression guarded = Case.when(condition, value);
    prepareFor(List.of(guarded));
    Column column = allocator.columnFor(value);
    relation = relation.extend(Map.of(column, guarded));
    return column;
  }

  /**
   * From now on, subqueries run for all rows, since their guards read columns that are not here.
   */
  void ignoreGuards() {
    guards = false;
  }

  // Each of these joins a subquery, and gives its value.

  Expression scalar(Relation query) {
    Expression needed = needed(query, true);
    return joined(joiner.scalar(relation, query, needed));
  }

  Expression exists(Relation query) {
    Expression needed = needed(query, false);
    return joined(joiner.exists(relation, query, needed));
  }

  /** Takes what IN, ANY or ALL compares with its rows, one for each of its columns. */
  Expression any(Comparison.Kind kind, List<Expression> subjects, Relation query) {
    List<Expression> compared = new ArrayList<>(subjects);
    compared.replaceAll(
        subject ->
            Hazards.canFail(subject) && Expressions.isDeterministic(subject)
                ? Case.when(guard(Hazards.isPartial(subject)), subject)
                : once(subject));
    Expression needed = needed(query, false);
    prepareFor(compared);
    return joined(
        joiner.any(relation, query, typer.compareRows(kind, compared, query.outputs()), needed));
  }

  private Expression needed(Relation query, boolean scalar) {
    Expression needed =
        joiner.needsGuard(query, scalar)
            ? guard(joiner.needsConnectives(relation, query, scalar))
            : Literal.TRUE;
    prepareFor(List.of(needed));
    return needed;
  }

  private Expression joined(SubqueryJoiner.Joined joined) {
    relation = joined.relation();
    return joined.value();
  }

  /**
   * Which rows evaluate the current operand. An AND or OR counts only if its tests can be repeated
   * here: in a join's condition, they may read the other input.
   */
  private Expression guard(boolean connectives) {
    Expression wide = reached.rows(false);
    Expression narrow = connectives ? reached.rows(true) : wide;
    return Expressions.isDeterministic(narrow)
            && relation.outputs().containsAll(Expressions.columns(narrow))
        ? narrow
        : wide;
  }

  /** Which rows go on to the next operand of an AND or OR. */
  private Expression undecided(ExprOperator connective, List<Expression> earlier) {
    Expression soFar = typer.type(connective, List.copyOf(earlier));
    Expression decided = connective == ExprOperator.Form.OR ? soFar : new Not(soFar);
    return new Case(List.of(decided, Literal.FALSE, Literal.TRUE));
  }

  /**
   * Which rows go on to the next operand of a CASE or COALESCE. The condition repeats the earlier
   * tests, so the volatile ones are replaced in the list by columns.
   */
  private Expression reachedAfter(
      ExprOperator operator, List<Expression> earlier, Expression outer) {
    for (int i = 0; i < earlier.size(); i++) {
      if (!isResult(operator, i) && !Expressions.isDeterministic(earlier.get(i))) {
        earlier.set(
            i, compute(both(outer, passes(operator, earlier.subList(0, i))), earlier.get(i)));
      }
    }
    return both(outer, passes(operator, earlier));
  }

  /** Unlike AND, this never lets the inner test run first. */
  private static Expression both(Expression outer, Expression inner) {
    return outer.equals(Literal.TRUE) ? inner : new Case(List.of(outer, inner, Literal.FALSE));
  }

  /** Whether a THEN of a CASE is at the position, unless the ELSE is. */
  private static boolean isResult(ExprOperator operator, int position) {
    return operator == ExprOperator.Form.SEARCHED_CASE
        ? position % 2 == 1
        : operator == ExprOperator.Form.SIMPLE_CASE && position > 0 && position % 2 == 0;
  }

  private Expression passes(ExprOperator operator, List<Expression> earlier) {
    if (operator == ExprOperator.Form.COALESCE) {
      // A parameter has no type until all the operands are known.
      return Expressions.and(
          earlier.stream()
              .filter(value -> !(value instanceof Parameter && Coercion.isUntyped(value)))
              .map(value -> typer.type(ExprOperator.Form.IS_NULL, List.of(value)))
              .toList());
    }
    if (earlier.size() <= (operator == ExprOperator.Form.SIMPLE_CASE ? 1 : 0)) {
      return Literal.TRUE;
    }
    List<Expression> operands = new ArrayList<>();
    for (Expression operand : earlier) {
      operands.add(isResult(operator, operands.size()) ? Literal.FALSE : operand);
    }
    operands.addAll(
        isResult(operator, earlier.size())
            ? List.of(Literal.TRUE, Literal.FALSE)
            : List.of(Literal.TRUE));
    return typer.type(operator, operands);
  }
}
