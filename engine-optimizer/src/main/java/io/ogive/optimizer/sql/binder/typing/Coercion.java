package io.ogive.optimizer.sql.binder.typing;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.ParameterUse;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.expression.Parameter;
import io.ogive.core.type.DigitsNeeded;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The implicit conversions of one statement, and the types that they give its parameters. */
public final class Coercion {

  private final ExpressionCompiler compiler;
  private final List<Type> hints;
  private final SessionZone zone;
  private final Map<Integer, Type> parameters = new HashMap<>();
  private final Map<Integer, ParameterUse> uses = new HashMap<>();

  /** The hints are the types of the first parameters' values, with NULL for those not known. */
  public Coercion(ExpressionCompiler compiler, List<Type> hints, SessionZone zone) {
    this.zone = zone;
    this.compiler = compiler;
    for (int index = 0; index < hints.size(); index++) {
      if (!hints.get(index).equals(Type.NULL)) {
        parameters.put(index, hints.get(index));
      }
    }
    this.hints = hints;
  }

  public SessionZone zone() {
    return zone;
  }

  /** A {@code ?} as it is written. Hinted text stays untyped, as a quoted literal is. */
  public Parameter placeholder(int index) {
    Type hint = index < hints.size() ? hints.get(index) : Type.NULL;
    return new Parameter(index, hint.equals(Type.VARCHAR) ? Type.NULL : hint);
  }

  /** What the statement does with each {@code ?}. */
  public List<ParameterUse> parameterUses(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> uses.getOrDefault(index, ParameterUse.COMPUTED))
        .toList();
  }

  /** The type of each {@code ?}: VARCHAR where nothing asked for another. */
  public List<Type> parameterTypes(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> parameters.getOrDefault(index, Type.VARCHAR))
        .toList();
  }

  /** Whether the expression is a quoted literal or a {@code ?} that has yet to get a type. */
  public static boolean isUntyped(Expression expression) {
    return expression instanceof Literal
        ? expression.type().equals(Type.VARCHAR)
        : expression instanceof Parameter && expression.type().equals(Type.NULL);
  }

  /** The expression as it stands where nothing asks for a type. */
  public Expression settle(Expression expression) {
    return isUntyped(expression) ? convert(expression, Type.VARCHAR) : expression;
  }

  /** The type in which the values meet, in the named construct. */
  public Type common(String construct, List<? extends Expression> values) {
    Type common = Type.NULL;
    for (Expression value : values) {
      if (!isUntyped(value)) {
        Type earlier = common;
        common =
            Types.common(earlier, value.type())
                .orElseThrow(
                    () ->
                        new OgiveException(
                            ErrorCode.TYPE_MISMATCH,
                            "%s cannot combine %s and %s"
                                .formatted(construct, earlier, value.type())));
      }
    }
    for (Expression value : values) {
      if (isUntyped(value)) {
        common = widened(common, value);
      }
    }
    return common;
  }

  /** The type, made wide enough that the untyped value loses no digit or character in it. */
  private static Type widened(Type type, Expression untyped) {
    if (type.kind() == TypeKind.NULL || type.kind() == TypeKind.VARCHAR) {
      return Type.VARCHAR;
    }
    if (type.kind() == TypeKind.DECIMAL
        && untyped instanceof Literal literal
        && literal.value() instanceof String text) {
      return Types.common(type, NumericLiterals.parse(text).type()).orElseThrow();
    }
    if (type.equals(Type.INTERVAL_MICROS) && intervalType(untyped).equals(Type.INTERVAL_DAY_TIME)) {
      return Type.INTERVAL_DAY_TIME;
    }
    return type;
  }

  /** Converts to a type that {@link #common} or a function's signature has chosen. */
  public Expression convert(Expression value, Type type) {
    return convert(value, type, ParameterUse.COMPUTED);
  }

  private Expression convert(Expression value, Type type, ParameterUse use) {
    if (value instanceof Parameter parameter && isUntyped(value)) {
      Type asked = type.equals(Type.NULL) ? Type.VARCHAR : type;
      Type first = parameters.computeIfAbsent(parameter.index(), index -> asked);
      uses.merge(
          parameter.index(),
          use,
          (earlier, later) -> earlier == later && first.equals(asked) ? later : ParameterUse.MIXED);
      Parameter typed = new Parameter(parameter.index(), first);
      return first.equals(asked) ? typed : zone.cast(typed, asked, Cast.Mode.EXPLICIT, this::fold);
    }
    if (value.type().equals(type)) {
      return value;
    }
    if (value instanceof Literal literal) {
      if (literal.value() == null) {
        return new Literal(type, null);
      }
      if (literal.value() instanceof String text
          && !literal.type().isJson()
          && type.kind() != TypeKind.VARCHAR) {
        return new Literal(type, zone.parse(type, text));
      }
      Optional<Literal> exact = lossless(literal, type);
      if (exact.isPresent()) {
        return exact.get();
      }
    }
    return fold(zone.cast(value, type, Cast.Mode.EXPLICIT, this::fold));
  }

  /** A cast that the user wrote. */
  public Expression cast(Expression value, Type type, Cast.Mode mode) {
    if (isUntyped(value) && type.kind() == TypeKind.VARCHAR) {
      // The cast stays, as the sign that this text has its type.
      return new Cast(settle(value), type, mode);
    }
    if (!type.equals(type.computed())) {
      return convert(
          fold(new Cast(cast(value, type.computed(), mode), type, mode)), type.computed());
    }
    if (value.type().isInterval() && type.isInterval()) {
      return value;
    }
    // The compiler knows which casts exist, and refuses the others.
    Column sample = new Column(0, "value", value.type());
    compiler.compile(new Cast(sample, type, mode), List.of(sample));
    return mode == Cast.Mode.TRY
        ? fold(zone.cast(settle(value), type, mode, this::fold))
        : convert(value, type);
  }

  /** A cast to DECIMAL with no precision. */
  public Expression castToExact(Expression value, Cast.Mode mode) {
    Type own =
        value instanceof Literal literal && literal.value() instanceof String text
            ? NumericLiterals.plainType(text).orElse(Types.ROOMY_DECIMAL)
            : value.type();
    return cast(value, exactType(own), mode);
  }

  /** A cast to an array of DECIMAL with no precision, whose elements get a scalar's digits. */
  public Expression castToExactArray(Expression value, Type array, Cast.Mode mode) {
    Type own = value.type();
    while (own.kind() == TypeKind.ARRAY) {
      own = own.element();
    }
    Type element = exactType(own);
    return cast(value, array.mapScalars(plain -> element), mode);
  }

  private static Type exactType(Type own) {
    if (own.isInteger()) {
      // Such a cast is mostly written to make room for a fraction.
      return Types.common(own, Types.PLAIN_DECIMAL).orElseThrow();
    }
    return own.kind() == TypeKind.DECIMAL ? own : Types.ROOMY_DECIMAL;
  }

  /** Converts a value on its way into a table's column. */
  public Expression assign(Expression value, ColumnDefinition column) {
    Type type = column.type();
    if (value.type().equals(type)) {
      return value;
    }
    if (type.kind() == TypeKind.VARCHAR) {
      Expression text =
          isUntyped(value) ? convert(value, Type.VARCHAR, ParameterUse.ASSIGNED) : value;
      return zone.cast(text, type, Cast.Mode.ASSIGNMENT, this::fold);
    }
    if (!type.equals(type.computed())) {
      return fold(Cast.to(type, assign(value, column.withType(type.computed()))));
    }
    boolean document =
        type.isJson() && (value.type().isJson() || value.type().kind() == TypeKind.VARCHAR);
    if (!isUntyped(value) && !document && Types.common(asWritten(value), type).isEmpty()) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "column \"%s\" is %s, but the value is %s".formatted(column.name(), type, value.type()));
    }
    if (column.widens()) {
      return fold(Cast.to(type, keepingDigits(value, column.assignedType())));
    }
    if (type.isNested() && !isUntyped(value)) {
      // Text within it that is too long is refused, and not cut.
      return fold(zone.cast(value, type, Cast.Mode.ASSIGNMENT, this::fold));
    }
    return convert(value, type, ParameterUse.ASSIGNED);
  }

  /** A value with too many digits fails only when the statement runs, which can then make room. */
  private Expression keepingDigits(Expression value, Type type) {
    if (value instanceof Parameter && isUntyped(value)) {
      return Cast.to(type, convert(value, Type.VARCHAR, ParameterUse.DIGITS));
    }
    Expression given =
        value instanceof Literal literal
            ? NumericLiterals.written(literal)
                .map(digits -> new Literal(Type.VARCHAR, digits))
                .orElse(literal)
            : value;
    try {
      return convert(given, type);
    } catch (OgiveException failure) {
      if (DigitsNeeded.causing(failure).isEmpty()) {
        throw failure;
      }
      return Cast.to(type, given);
    }
  }

  /** The value's type, with none yet for the quoted text within an array or a struct. */
  private static Type asWritten(Expression value) {
    if (value instanceof Call call && call.function().name().equals("row")) {
      return value
          .type()
          .withComponents(call.operands().stream().map(Coercion::asWritten).toList());
    }
    return value instanceof Literal ? withoutText(value.type()) : value.type();
  }

  private static Type withoutText(Type type) {
    if (type.isNested()) {
      return type.withComponents(type.components().stream().map(Coercion::withoutText).toList());
    }
    return type.equals(Type.VARCHAR) ? Type.NULL : type;
  }

  /** The value as the BOOLEAN that the named construct needs. */
  public Expression condition(String construct, Expression value) {
    Type type = value.type();
    if (!isUntyped(value) && !type.equals(Type.BOOLEAN) && !type.equals(Type.NULL)) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "%s needs a BOOLEAN, not %s".formatted(construct, type));
    }
    return convert(value, Type.BOOLEAN);
  }

  /** The value as the BIGINT that the named clause needs. */
  public Expression wholeNumber(String clause, Expression value) {
    Type type = value.type();
    if (!isUntyped(value) && !type.isNumeric() && !type.equals(Type.NULL)) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "%s needs a number, not %s".formatted(clause, type));
    }
    return convert(value, Type.BIGINT, ParameterUse.COMPARED);
  }

  /** Compares, converting a literal in preference to what it is compared with. */
  public Comparison compare(Comparison.Kind kind, Expression left, Expression right) {
    if (!isUntyped(left)
        && !isUntyped(right)
        && Types.common(left.type(), right.type()).isEmpty()) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "cannot compare %s with %s".formatted(left.type(), right.type()));
    }
    if ((left.type().isInterval() || right.type().isInterval())
        && !(isOfOneKind(left, right) || isOfOneKind(right, left))) {
      return new Comparison(kind, length(left), length(right));
    }
    Type type = common("a comparison", List.of(left, right));
    Expression first = isUntyped(left) ? convert(left, type, ParameterUse.COMPARED) : left;
    Expression second =
        narrowed(
            isUntyped(right) ? convert(right, type, ParameterUse.COMPARED) : right, first.type());
    first = narrowed(first, second.type());
    if (first.type().comparesWith(second.type())) {
      return new Comparison(kind, first, second);
    }
    return new Comparison(kind, comparable(first, type), comparable(second, type));
  }

  /**
   * Whether the first is an interval of one kind, and the other is of that kind or can be read so.
   */
  private static boolean isOfOneKind(Expression interval, Expression other) {
    Type type = interval.type();
    Type second = intervalType(other);
    return type.isInterval()
        && !type.isWideInterval()
        && (second.equals(type) || second.equals(Type.NULL));
  }

  private static Type intervalType(Expression value) {
    return value instanceof Literal literal && literal.value() instanceof String text
        ? ValueParser.intervalType(text)
        : value.type();
  }

  /** Intervals of different kinds compare as if a month had 30 days. */
  private Expression length(Expression interval) {
    Type type = intervalType(interval);
    return convert(
        convert(interval, type.isInterval() ? type : Type.INTERVAL_MIXED), Type.INTERVAL_MICROS);
  }

  private Expression comparable(Expression value, Type type) {
    Type own = value.type();
    if (own.comparesWith(type)) {
      return value;
    }
    // Two exact types may need more digits between them than any one type has.
    boolean mayOverflow =
        type.kind() == TypeKind.DECIMAL
            && own.isNumeric()
            && Types.asDecimal(own).precision() - own.scale() > type.precision() - type.scale();
    return mayOverflow ? fold(new Cast(value, type, Cast.Mode.COMPARED)) : convert(value, type);
  }

  private static Expression narrowed(Expression value, Type type) {
    Literal exact = value instanceof Literal literal ? lossless(literal, type).orElse(null) : null;
    return exact == null ? value : exact;
  }

  /** The same number or instant in another type, if that type has it. */
  private static Optional<Literal> lossless(Literal literal, Type type) {
    Type source = literal.type();
    Object value = literal.value();
    if (value == null) {
      return Optional.empty();
    }
    if (source.equals(Type.TIMESTAMP) && type.equals(Type.DATE)) {
      long micros = (Long) value;
      return micros % Values.MICROS_PER_DAY == 0
          ? Optional.of(new Literal(type, micros / Values.MICROS_PER_DAY))
          : Optional.empty();
    }
    if (!source.isNumeric() || source.isFloating() || !type.isNumeric()) {
      return Optional.empty();
    }
    return NumericLiterals.exactly(Values.toDecimal(source, value), type);
  }

  /** Works out a constant, unless it is text, which would then pass for an untyped literal. */
  Expression fold(Expression expression) {
    return expression.type().equals(Type.VARCHAR) ? expression : compiler.fold(expression);
  }
}
