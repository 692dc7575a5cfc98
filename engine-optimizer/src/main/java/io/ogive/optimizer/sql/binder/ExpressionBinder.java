package io.ogive.optimizer.sql.binder;

import static java.util.Objects.requireNonNull;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.WindowSpec;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the expressions of one clause, and joins their subqueries to its rows. */
public final class ExpressionBinder implements Expr.Visitor<Expression> {
  private final BindContext context;
  private final Scope scope;
  private final ExpressionInput input;
  private final WindowCollector windows;

  /** Present in the clauses that may hold window functions. */
  private @Nullable WindowBinder windowCalls;

  /** Present while expressions are bound that may hold functions that give rows. */
  private @Nullable SetFunctions sets;

  /** The outputs that names stand for. */
  private final IdentityHashMap<Expr, Expression> bound = new IdentityHashMap<>();

  public ExpressionBinder(BindContext context, Scope scope, Relation rows) {
    this.context = context;
    this.scope = scope;
    windows = new WindowCollector(context);
    input =
        new ExpressionInput(rows, windows, context.typer(), context.joiner(), context.allocator());
  }

  /** For expressions that read no column and hold no subquery. */
  public static ExpressionBinder ofConstants(BindContext context, String clause) {
    return new ExpressionBinder(
        context, new Scope(Namespace.EMPTY, null, clause), context.oneRow());
  }

  /** For a clause that may hold window functions. */
  static ExpressionBinder withWindows(
      BindContext context, Scope scope, Relation rows, List<WindowSpec.Named> named) {
    ExpressionBinder binder = new ExpressionBinder(context, scope, rows);
    binder.windowCalls =
        new WindowBinder(context, binder, binder.windows, new WindowDefinitions(named));
    return binder;
  }

  Scope scope() {
    return scope;
  }

  ExpressionInput input() {
    return input;
  }

  /** The rows, with the subqueries and windows of all that has been bound. */
  public Relation relation() {
    input.update(windows::addTo);
    return input.relation();
  }

  static boolean hasSubquery(Expr expression) {
    return expression.parts().stream().anyMatch(Expr.Subquery.class::isInstance);
  }

  /** Whether the expression needs no rows. */
  public boolean isConstant(Expr expression) {
    return expression instanceof Expr.Constant
        || expression.parts().stream()
            .noneMatch(
                part ->
                    part instanceof Expr.Name
                        || part instanceof Expr.Subquery
                        || isAggregate(part));
  }

  public boolean isAggregate(Expr expression) {
    return expression instanceof Expr.FunctionCall call
        && FunctionCalls.isAggregate(call, context.functions());
  }

  public Expression bind(Expr written) {
    Cancellation.checkpoint();
    Expr expression = Objects.requireNonNullElse(scope.aliased(written), written);
    Grouping grouping = scope.grouping();
    Expression known = bound.get(expression);
    if (known == null && grouping != null) {
      known = grouping.keyFor(expression);
    }
    return known != null
        ? known
        : Positions.at(expression.position(), () -> expression.accept(this));
  }

  /** Binds an output or a key of a grouping, whose functions that give rows go to {@code found}. */
  Expression bindWithSets(Expr value, SetFunctions found) {
    sets = found;
    Expression typed = bind(value);
    sets = null;
    return typed;
  }

  private Expression bindSet(Expr.FunctionCall call) {
    SetFunctions found = sets;
    if (found == null || !FunctionCalls.isPlain(call)) {
      throw OgiveException.notSupported(
          call.name().key() + " here (a function that gives rows stands in FROM or a select list)");
    }
    return found.bind(call.name(), call.arguments().stream().map(this::bind).toList());
  }

  private <T> T withoutSets(Supplier<T> binding) {
    SetFunctions outer = sets;
    sets = null;
    T result = binding.get();
    sets = outer;
    return result;
  }

  /** Binds an output that names will stand for, so that they all see one value in a row. */
  Expression bindOnce(Expr output) {
    Expression value = input.once(bind(output));
    bound.put(output, value);
    return value;
  }

  /** Binds a value that only the rows which meet a deterministic condition evaluate. */
  public Expression onlyIf(Expression condition, Expr value) {
    return input.onlyIf(() -> condition, () -> bind(value));
  }

  /** Binds the condition of the scope's clause. */
  public Expression condition(Expr condition) {
    return condition(scope.clause(), condition);
  }

  Expression condition(String clause, Expr condition) {
    Expression value = bind(condition);
    return Positions.at(condition.position(), () -> context.coercion().condition(clause, value));
  }

  /** Filters the rows: first by the conjuncts without subqueries, so that fewer rows meet those. */
  public Relation filter(Expr condition) {
    Relation rows = input.relation();
    if (!hasSubquery(condition)) {
      return new Relation.Filter(rows, condition(condition));
    }
    Map<Boolean, List<Expr>> conjuncts =
        conjuncts(condition).collect(Collectors.partitioningBy(ExpressionBinder::hasSubquery));
    List<Expression> plain =
        requireNonNull(conjuncts.get(false)).stream().map(this::condition).toList();
    input.update(kept -> kept.where(plain));
    for (Expr conjunct : requireNonNull(conjuncts.get(true))) {
      Expression test = condition(conjunct);
      input.update(kept -> new Relation.Filter(kept, test));
    }
    return input.relation().select(rows.outputs());
  }

  private static Stream<Expr> conjuncts(Expr condition) {
    return condition instanceof Expr.Operation and && and.operator() == ExprOperator.Form.AND
        ? and.operands().stream().flatMap(ExpressionBinder::conjuncts)
        : Stream.of(condition);
  }

  @Override
  public Expression visit(Expr.Name name) {
    return scope.read(name);
  }

  @Override
  public Expression visit(Expr.Constant constant) {
    return constant.literal();
  }

  @Override
  public Expression visit(Expr.Placeholder placeholder) {
    return context.coercion().placeholder(placeholder.index());
  }

  @Override
  public Expression visit(Expr.Default keyword) {
    throw new OgiveException(
        ErrorCode.SYNTAX_ERROR,
        "DEFAULT is allowed only as a value of SET, or of INSERT ... VALUES without subqueries");
  }

  @Override
  public Expression visit(Expr.Row row) {
    return visit(
        new Expr.Operation(
            new ExprOperator.Struct(Collections.nCopies(row.operands().size(), "")),
            row.operands(),
            row.position()));
  }

  @Override
  public Expression visit(Expr.Operation operation) {
    List<Expr> operands = operation.operands();
    if (sets != null
        && FunctionCalls.guardsOperands(operation)
        && SetFunctions.holdsCall(operation, context.functions())) {
      throw OgiveException.notSupported("a function that gives rows within CASE or COALESCE");
    }
    return context
        .typer()
        .type(
            operation.operator(),
            input.operands(operation.operator(), operands.size(), at -> bind(operands.get(at))));
  }

  @Override
  public Expression visit(Expr.Conversion conversion) {
    Type type = TypeNames.resolve(conversion.type(), context.catalog()::type);
    Expression value = bind(conversion.operand());
    if (type.kind() == TypeKind.DECIMAL && conversion.type().sizes().isEmpty()) {
      Expression exact = context.coercion().castToExact(value, conversion.mode());
      context.bareNumerics().add(exact);
      return exact;
    }
    if (TypeNames.isBareNumeric(conversion.type())) {
      Expression exact = context.coercion().castToExactArray(value, type, conversion.mode());
      context.bareNumerics().add(exact);
      return exact;
    }
    return context
        .coercion()
        .cast(
            value,
            type.isInterval() ? intervalType(conversion.operand()) : type,
            conversion.mode());
  }

  /** The kind of interval that text spells, as far as that shows: {@code n || ' months'} does. */
  private static Type intervalType(Expr text) {
    boolean joined =
        text instanceof Expr.Operation operation
            && operation.operator().equals(new ExprOperator.Function("||"));
    if (!((joined ? text.operands().get(1) : text) instanceof Expr.Constant constant
        && constant.literal().value() instanceof String spelling)) {
      return Type.INTERVAL_DAY_TIME;
    }
    Type type = ValueParser.intervalType((joined ? "1" : "") + spelling);
    return joined && type.equals(Type.INTERVAL_MICROS) ? Type.INTERVAL_DAY_TIME : type;
  }

  @Override
  public Expression visit(Expr.FunctionCall call) {
    WindowSpec window = call.window();
    if (window != null) {
      if (windowCalls == null) {
        throw new OgiveException(
            ErrorCode.WINDOWING_ERROR,
            scope.clause().equals("GROUP BY")
                ? "window functions are not allowed in GROUP BY"
                : "window functions are allowed only in a select list, QUALIFY and ORDER BY");
      }
      WindowBinder calls = windowCalls;
      return withoutSets(() -> calls.bind(call, window));
    }
    if (SetFunctions.returnsSet(call.name(), context.functions())) {
      return bindSet(call);
    }
    if (!FunctionCalls.isAggregate(call, context.functions())) {
      return FunctionCalls.asScalar(call, context.functions()).accept(this);
    }
    Scope owner = scope.at(FunctionCalls.levelOf(call, scope));
    Grouping grouping = owner.grouping();
    if (grouping == null) {
      throw new OgiveException(
          ErrorCode.GROUPING_ERROR, "an aggregate is not allowed in " + owner.clause());
    }
    return owner.noteRead(grouping.aggregate(call));
  }

  @Override
  public Expression visit(Expr.Subquery subquery) {
    List<Expression> subjects =
        withoutSets(() -> subquery.operands().stream().map(this::bind).toList());
    Relation rows =
        context
            .joiner()
            .once(
                context.settle(
                    context.ctes().repeatedly(() -> context.bind(subquery.query(), scope))));
    return switch (subquery.kind()) {
      case EXISTS -> input.exists(rows);
      case ARRAY -> input.scalar(SetFunctions.collect(context, withColumns(rows, 1)));
      case SCALAR -> input.scalar(withColumns(rows, 1));
      case ANY -> input.any(subquery.comparison(), subjects, withColumns(rows, subjects.size()));
    };
  }

  private static Relation withColumns(Relation query, int expected) {
    int actual = query.outputs().size();
    if (actual != expected) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR,
          "the subquery must have %s, not %s"
              .formatted(expected == 1 ? "one column" : expected + " columns", actual));
    }
    return query;
  }
}
