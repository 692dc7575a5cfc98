package io.ogive.optimizer.sql.binder.typing;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Let;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.core.type.Values;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.sql.ast.ExprOperator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a typed expression from an operator and its typed operands. */
public final class ExpressionTyper {
  /** What a quoted argument is tried as, after text and the types of the other arguments. */
  private static final ImmutableList<Type> GUESSES =
      ImmutableList.of(
          Type.INTERVAL_MICROS,
          Type.INTERVAL_MONTHS,
          Type.INTEGER,
          Type.DOUBLE,
          Type.TIMESTAMP,
          Type.INTERVAL_MIXED,
          Type.BYTEA);

  /** These take the places of a second, as in {@code localtime(0)}. */
  private static final ImmutableSet<String> CLOCKS =
      ImmutableSet.of("current_timestamp", "localtimestamp", "current_time", "localtime");

  /** An operand up to this size is repeated, which leaves it in sight of the optimizer. */
  private static final int MOST_REPEATED_NODES = 100;

  private final FunctionCatalog functions;
  private final Coercion coercion;
  private final ColumnAllocator allocator;

  /** Equal operands get one variable, so that an expression equals itself written again. */
  private final Map<Expression, Column> variables = new HashMap<>();

  public ExpressionTyper(FunctionCatalog functions, Coercion coercion, ColumnAllocator allocator) {
    this.allocator = allocator;
    this.functions = functions;
    this.coercion = coercion;
  }

  /** The operator applied to its operands. */
  public Expression type(ExprOperator operator, List<Expression> operands) {
    // A volatile operand that is spelt out several times must still be evaluated once, and a large
    // one would double with every level of nesting.
    List<Expression> repeatable = new ArrayList<>(operands);
    Map<Column, Expression> drawn = new LinkedHashMap<>();
    for (int i = 0; i < repeatedOperands(operator, operands.size()); i++) {
      Expression operand = operands.get(i);
      String name = "value" + (drawn.size() + 1);
      Column variable;
      if (!Expressions.isDeterministic(operand)) {
        variable = allocator.newColumn(name, operand.type());
      } else if (Expressions.isLargerThan(operand, MOST_REPEATED_NODES)
          && (i == 0 || !Hazards.canFail(operand))) {
        variable =
            variables.computeIfAbsent(operand, first -> allocator.newColumn(name, first.type()));
      } else {
        checkRepeatable(operand);
        continue;
      }
      drawn.put(variable, operand);
      repeatable.set(i, variable);
    }
    Expression typed = spellOut(operator, repeatable);
    for (Map.Entry<Column, Expression> each : Lists.reverse(List.copyOf(drawn.entrySet()))) {
      typed = new Let(each.getKey(), each.getValue(), typed);
    }
    return typed;
  }

  /** How many of the first operands may appear more than once in the typed expression. */
  private static int repeatedOperands(ExprOperator operator, int operands) {
    if (operator instanceof ExprOperator.CompareRows rows) {
      return operands == 2 * rows.length() ? operands : rows.length();
    }
    return operator == ExprOperator.Form.IN
            || operator == ExprOperator.Form.BETWEEN
            || operator == ExprOperator.Form.SIMPLE_CASE
            || operator == ExprOperator.Form.NULLIF
        ? 1
        : 0;
  }

  /** Whether the rows compare so. They are of one length, and their fields may be repeated. */
  public Expression compareRows(
      Comparison.Kind kind, List<Expression> left, List<? extends Expression> right) {
    if (left.size() == 1) {
      return coercion.compare(kind, left.get(0), right.get(0));
    }
    return switch (kind) {
      case LESS, LESS_OR_EQUAL -> orderRows(Comparison.Kind.LESS, kind, left, right);
      case GREATER, GREATER_OR_EQUAL -> orderRows(Comparison.Kind.GREATER, kind, left, right);
      case EQUAL, NOT_DISTINCT -> Expressions.and(compareFields(kind, left, right));
      case NOT_EQUAL, DISTINCT -> Expressions.or(compareFields(kind, left, right));
    };
  }

  private List<Comparison> compareFields(
      Comparison.Kind kind, List<Expression> left, List<? extends Expression> right) {
    return IntStream.range(0, left.size())
        .mapToObj(field -> coercion.compare(kind, left.get(field), right.get(field)))
        .toList();
  }

  /** Halves the rows, so that long ones make neither a deep expression nor a quadratic one. */
  private Expression orderRows(
      Comparison.Kind strict,
      Comparison.Kind kind,
      List<Expression> left,
      List<? extends Expression> right) {
    int half = left.size() / 2;
    Expression tied =
        Expressions.and(
            List.of(
                compareRows(Comparison.Kind.EQUAL, left.subList(0, half), right.subList(0, half)),
                compareRows(
                    kind, left.subList(half, left.size()), right.subList(half, left.size()))));
    return Expressions.or(
        List.of(compareRows(strict, left.subList(0, half), right.subList(0, half)), tied));
  }

  private Expression spellOut(ExprOperator operator, List<Expression> operands) {
    if (operator instanceof ExprOperator.Function function) {
      if (CLOCKS.contains(function.name())
          && operands.size() == 1
          && operands.get(0) instanceof Literal places
          && places.type().isInteger()
          && places.value() instanceof Long digits) {
        Call clock = temporalCall(function.name(), List.of());
        return coercion.cast(clock, TypeNames.withPlaces(clock.type(), digits), Cast.Mode.EXPLICIT);
      }
      Type first = operands.isEmpty() ? Type.NULL : operands.get(0).type();
      boolean readsField =
          function.name().equals(ExprOperator.Function.FIELD)
              || (function.name().equals(ExprOperator.Function.SUBSCRIPT)
                  && first.kind() == TypeKind.STRUCT);
      return readsField
          ? field(operands)
          : withRoundedScale(
              temporalCall(
                  function.name(),
                  withQuotedArray(function, besideJsonb(function.name(), operands))));
    } else if (operator instanceof ExprOperator.Struct struct) {
      return coercion.fold(
          Structs.of(struct.names(), operands.stream().map(coercion::settle).toList()));
    } else if (operator instanceof ExprOperator.CompareAny any) {
      return anyElement(any.kind(), operands.get(0), operands.get(1));
    } else if (operator instanceof ExprOperator.Compare compare) {
      return coercion.compare(compare.kind(), operands.get(0), operands.get(1));
    } else if (operator instanceof ExprOperator.CompareRows compare) {
      List<List<Expression>> rows = Lists.partition(operands, compare.length());
      return Expressions.or(
          rows.stream().skip(1).map(row -> compareRows(compare.kind(), rows.get(0), row)).toList());
    }
    return form((ExprOperator.Form) operator, operands);
  }

  /** Text can be joined to anything, but a quoted literal that is joined to JSONB is JSONB. */
  private List<Expression> besideJsonb(String function, List<Expression> operands) {
    if (!function.equals("||")
        || operands.stream().noneMatch(each -> each.type().equals(Type.JSONB))) {
      return operands;
    }
    return operands.stream()
        .map(each -> Coercion.isUntyped(each) ? coercion.convert(each, Type.JSONB) : each)
        .toList();
  }

  private Expression form(ExprOperator.Form form, List<Expression> operands) {

    return switch (form) {
      case AND -> Expressions.and(conditions("AND", operands));
      case OR -> Expressions.or(conditions("OR", operands));
      case NOT -> new Not(coercion.condition("NOT", operands.get(0)));
      case IS_NULL -> new IsNull(coercion.settle(operands.get(0)));
      case BETWEEN ->
          new And(
              List.of(
                  coercion.compare(
                      Comparison.Kind.GREATER_OR_EQUAL, operands.get(0), operands.get(1)),
                  coercion.compare(
                      Comparison.Kind.LESS_OR_EQUAL, operands.get(0), operands.get(2))));
      case SEARCHED_CASE -> choice(operands, test -> coercion.condition("WHEN", test));
      case SIMPLE_CASE ->
          choice(operands.subList(1, operands.size()), value -> equal(operands.get(0), value));
      case COALESCE -> new Coalesce(unify("COALESCE", operands));
      case NULLIF -> nullIf(operands.get(0), operands.get(1));
      case ARRAY ->
          coercion.fold(call("array", operands.isEmpty() ? operands : unify("ARRAY", operands)));
      case POSITIVE -> positive(operands.get(0));
      case TRUTH -> coercion.condition("IS", operands.get(0));
      case IN -> in(operands.get(0), Iterables.skip(operands, 1));
    };
  }

  private Expression field(List<Expression> operands) {
    if (operands.size() != 2
        || !(operands.get(1) instanceof Literal literal
            && literal.value() instanceof String name)) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "a field of a struct is chosen by its name, as in s.x or s['x']");
    }
    return coercion.fold(Structs.field(operands.get(0), name));
  }

  /**
   * Beside an array, {@code ||} takes quoted text in braces for another array, as PostgreSQL does.
   */
  private List<Expression> withQuotedArray(
      ExprOperator.Function function, List<Expression> operands) {
    List<Expression> read = new ArrayList<>(operands);
    for (int i = 0; function.name().equals("||") && i < 2; i++) {
      Type other = operands.get(1 - i).type();
      if (other.kind() == TypeKind.ARRAY
          && operands.get(i) instanceof Literal literal
          && literal.value() instanceof String text
          && text.startsWith("{")) {
        read.set(i, coercion.convert(literal, other));
      }
    }
    return read;
  }

  /** An equality with a constant array is an IN list, which indexes and zone maps can use. */
  private Expression anyElement(Comparison.Kind kind, Expression subject, Expression given) {
    Expression array = given;
    if (Coercion.isUntyped(given) || given.type().equals(Type.NULL)) {
      // A DECIMAL of the subject's scale would round the elements.
      Type own = coercion.settle(subject).type();
      array =
          coercion.convert(
              given,
              Type.array(
                  own.kind() == TypeKind.DECIMAL
                      ? Types.common(own, Types.ROOMY_DECIMAL).orElseThrow()
                      : own.kind() == TypeKind.VARCHAR ? Type.VARCHAR : own));
    }
    if (array.type().kind() != TypeKind.ARRAY) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "ANY and ALL need an array or a subquery, not " + array.type());
    }
    if (array.type().element().kind() == TypeKind.ARRAY
        && subject.type().kind() != TypeKind.ARRAY) {
      array = coercion.fold(call("flatten", List.of(array)));
    }
    Type element =
        coercion.common(
            "ANY",
            List.of(
                subject,
                new Cast(
                    new Literal(Type.NULL, null), array.type().element(), Cast.Mode.EXPLICIT)));
    Expression elements = coercion.convert(array, Type.array(element));
    if (kind == Comparison.Kind.EQUAL
        && Expressions.isDeterministic(subject)
        && elements instanceof Literal constant
        && constant.value() instanceof NestedValue values
        && !values.items().isEmpty()) {
      return in(subject, Lists.transform(values.items(), value -> new Literal(element, value)));
    }
    return call(
        "array_any",
        List.of(
            coercion.convert(subject, element), elements, new Literal(Type.VARCHAR, kind.name())));
  }

  /** A later field of a row that can fail must stay behind the earlier ones, and so is repeated. */
  private static void checkRepeatable(Expression operand) {
    if (Expressions.isLargerThan(operand, Limits.INLINED_NODES)) {
      throw new OgiveException(
          ErrorCode.TOO_COMPLEX,
          "a field of a compared row has over "
              + Limits.INLINED_NODES
              + " parts once it is written out");
    }
  }

  private List<Expression> conditions(String construct, List<Expression> operands) {
    return operands.stream().map(operand -> coercion.condition(construct, operand)).toList();
  }

  private Comparison equal(Expression left, Expression right) {
    return coercion.compare(Comparison.Kind.EQUAL, left, right);
  }

  private List<Expression> unify(String construct, List<Expression> values) {
    Type type = coercion.common(construct, values);
    return values.stream().map(value -> coercion.convert(value, type)).toList();
  }

  private Case choice(List<Expression> operands, UnaryOperator<Expression> toCondition) {
    List<Expression> results = new ArrayList<>();
    for (int i = 1; i < operands.size(); i += 2) {
      results.add(operands.get(i));
    }
    results.add(Iterables.getLast(operands));
    List<Expression> typed = new ArrayList<>();
    for (Expression result : unify("CASE", results)) {
      if (typed.size() < operands.size() - 1) {
        typed.add(toCondition.apply(operands.get(typed.size())));
      }
      typed.add(result);
    }
    return new Case(typed);
  }

  private Case nullIf(Expression value, Expression excluded) {
    Comparison test = equal(value, excluded);
    Expression result = Coercion.isUntyped(value) ? test.left() : value;
    if (value instanceof Parameter) {
      // The parameter is more than compared here: it is also the result.
      result = coercion.convert(value, result.type());
    }
    return new Case(List.of(test, new Literal(result.type(), null), result));
  }

  private static Expression positive(Expression value) {
    Type type = value.type();
    // SQL written for SQLite has it before text too, where it can do no harm.
    boolean text = type.kind() == TypeKind.VARCHAR && !Coercion.isUntyped(value);
    if (!type.isNumeric() && !type.isInterval() && !type.equals(Type.NULL) && !text) {
      throw new OgiveException(ErrorCode.UNKNOWN_FUNCTION, "unary + needs a number, not " + type);
    }
    return value;
  }

  /** The OR of an equality per item, with those against literals gathered into lists. */
  private Expression in(Expression subject, Iterable<Expression> items) {

    Map<Expression, Set<Object>> lists = new LinkedHashMap<>();
    List<Expression> tests = new ArrayList<>();
    for (Expression item : items) {
      Comparison test = equal(subject, item);
      if (test.right() instanceof Literal literal && literal.value() != null) {
        lists
            .computeIfAbsent(test.left(), operand -> new TreeSet<>(Values::compare))
            .add(literal.value());
      } else {
        tests.add(test);
      }
    }
    lists.forEach((operand, values) -> tests.add(0, new InList(operand, List.copyOf(values))));
    return Expressions.or(tests);
  }

  /** A catalog sees only types, so it cannot know that {@code round(x, 1)} leaves one digit. */
  private Expression withRoundedScale(Call call) {
    Expression value = coercion.fold(call);
    Type type = call.type();
    if (call.function().has(Signature.Trait.ROUNDS_TO_PLACES)
        && type.kind() == TypeKind.DECIMAL
        && call.operands().size() == 2
        && call.operands().get(1) instanceof Literal digits
        && digits.value() instanceof Long kept
        && kept < type.scale()) {
      int scale = (int) Math.max(kept, 0);
      return coercion.convert(
          value, Type.decimal(Math.max(1, type.precision() - type.scale() + scale), scale));
    }
    return value;
  }

  /** A call, or the one that stands for it in the session's zone or with these intervals. */
  private Call temporalCall(String name, List<Expression> given) {
    List<Expression> arguments = new ArrayList<>(given);
    SessionZone zone = coercion.zone();
    if (name.equals("age") && given.size() == 1 && zone.readIsSet()) {
      arguments.add(0, temporalCall("current_date", List.of()));
    }
    for (int end = 1; name.equals("overlaps") && end < given.size(); end += 2) {
      if (given.get(end).type().isInterval()) {
        arguments.set(end, coercion.fold(call("+", given.subList(end - 1, end + 1))));
      }
    }
    Call call = call(name, arguments);
    if (call.function().has(Signature.Trait.READS_CLOCK)) {
      zone.noteClock();
    }
    if (call.function().has(Signature.Trait.HAS_ZONED_FORM) && zone.readIsSet()) {
      return resolve(
          name, Stream.concat(call.operands().stream(), Stream.of(zone.argument())).toList());
    }
    if (call.type().equals(Type.INTERVAL_MONTHS)
        && call.operands().stream().allMatch(Literal.class::isInstance)
        && !(coercion.fold(call) instanceof Literal)) {
      // Part of a month needs the kind that has days too.
      return resolve(
          name,
          call.operands().stream()
              .map(
                  each ->
                      each.type().isInterval() ? coercion.convert(each, Type.INTERVAL_MIXED) : each)
              .toList());
    }
    return call;
  }

  private Call call(String name, List<Expression> arguments) {
    try {
      return resolve(name, arguments);
    } catch (OgiveException asText) {
      if (arguments.stream().noneMatch(Coercion::isUntyped)) {
        throw asText;
      }
      List<Type> guesses = new ArrayList<>();
      arguments.stream()
          .filter(each -> !Coercion.isUntyped(each))
          .forEach(each -> guesses.add(each.type()));
      guesses.addAll(GUESSES);
      return guesses.stream()
          .flatMap(guess -> resolveAs(guess, name, arguments).stream())
          .findFirst()
          .or(() -> resolveByOthers(name, arguments))
          .orElseThrow(() -> asText);
    }
  }

  /** The call with its quoted arguments read as the guessed type, if that makes sense. */
  private Optional<Call> resolveAs(Type guess, String name, List<Expression> arguments) {
    try {
      List<Expression> guessed = new ArrayList<>();
      for (Expression argument : arguments) {
        if (argument instanceof Literal literal && Coercion.isUntyped(argument)) {
          if (guess.isInterval()
              && literal.value() instanceof String text
              && NumericLiterals.plainType(text).isPresent()) {
            // A bare number spells seconds too, but in day + '7' it means days.
            return Optional.empty();
          }
          Type type = coercion.common(name, List.of(new Literal(guess, null), argument));
          guessed.add(coercion.convert(argument, type));
        } else {
          guessed.add(argument);
        }
      }
      return Optional.of(resolve(name, guessed));
    } catch (OgiveException wrongGuess) {
      return Optional.empty();
    }
  }

  /** The form that the typed arguments choose, with each quoted one read as its parameter. */
  private Optional<Call> resolveByOthers(String name, List<Expression> arguments) {
    List<Type> types =
        arguments.stream().map(each -> Coercion.isUntyped(each) ? Type.NULL : each.type()).toList();
    try {
      Signature function = functions.resolve(FunctionKind.SCALAR, name, types);
      // A parameter that takes after another argument could round the quoted number.
      return function.parameters().stream().anyMatch(type -> type.kind() == TypeKind.DECIMAL)
          ? Optional.empty()
          : Optional.of(apply(function, arguments));
    } catch (OgiveException noForm) {
      return Optional.empty();
    }
  }

  private Call resolve(String name, List<Expression> arguments) {
    return apply(
        functions.resolve(
            FunctionKind.SCALAR, name, arguments.stream().map(Expression::type).toList()),
        arguments);
  }

  private Call apply(Signature found, List<Expression> arguments) {
    Signature function = coercion.zone().writing(found);
    List<Expression> converted = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      converted.add(coercion.convert(arguments.get(i), function.parameters().get(i)));
    }
    if (function.parameters().size() > arguments.size()) {
      converted.add(coercion.zone().argument());
    }
    return new Call(function, converted);
  }
}
