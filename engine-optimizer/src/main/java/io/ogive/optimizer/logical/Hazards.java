package io.ogive.optimizer.logical;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells how freely an expression may be moved, by what can go wrong in it.
 *
 * <p>A <em>partial</em> expression fails on ordinary values, as a division or a cast from text
 * does, and users guard it with other conditions and with joins. One that can only overflow is kept
 * behind the conditions written before it, but may run before a join: otherwise no filter with
 * arithmetic in it could reach its table.
 */
public final class Hazards {

  private enum Failure {
    NEVER,
    OVERFLOW,
    PARTIAL
  }

  private Hazards() {}

  /** Whether some row could make the expression raise an error. */
  public static boolean canFail(Expression expression) {
    return Expressions.anyMatch(expression, part -> failure(part) != Failure.NEVER);
  }

  /** Whether running the relation, or a shared item that it reads, could raise an error. */
  public static boolean canFail(Relation relation) {
    return fails(relation, Hazards::canFail);
  }

  /** Whether the relation fails on some ordinary values. Any failure of a shared item counts. */
  public static boolean isPartial(Relation relation) {
    return fails(relation, Hazards::isPartial);
  }

  private static boolean fails(Relation relation, Predicate<Expression> failing) {
    return (relation instanceof Relation.WithScan scan && scan.query().canFail())
        || (relation instanceof Relation.Aggregate aggregate
            && aggregate.aggregates().stream()
                .anyMatch(call -> call.function().has(Signature.Trait.REFUSES_SECOND_ROW)))
        || (relation instanceof Relation.Series series && !isNonZero(series.step()))
        || relation.expressions().stream().anyMatch(failing)
        || relation.inputs().stream().anyMatch(input -> fails(input, failing));
  }

  /** Whether the relation, or a shared item that it reads, has a volatile call. */
  public static boolean holdsVolatile(Relation relation) {
    return (relation instanceof Relation.WithScan scan && scan.query().holdsVolatile())
        || !relation.expressions().stream().allMatch(Expressions::isDeterministic)
        || relation.inputs().stream().anyMatch(Hazards::holdsVolatile);
  }

  /** Whether all rows of the relation may be more than anyone can wait for. */
  public static boolean mayBeEndless(Relation relation) {
    return relation.holds(
        part ->
            part instanceof Relation.Recursion
                || (part instanceof Relation.WithScan scan && scan.query().holdsRecursion()));
  }

  /** Whether two runs of the relation in one statement may give different rows. */
  public static boolean isVolatile(Relation relation) {
    return !relation.allExpressions().stream().allMatch(Expressions::isDeterministic);
  }

  /** Whether the expression may be repeated, and may run on rows that a join would have dropped. */
  public static boolean isMobile(Expression expression) {
    return Expressions.isDeterministic(expression) && !isPartial(expression);
  }

  /** Whether the expression fails on some ordinary values. */
  public static boolean isPartial(Expression expression) {
    return Expressions.anyMatch(expression, part -> failure(part) == Failure.PARTIAL);
  }

  /** Whether the cast gives every value an equal one, so that it keeps their order too. */
  public static boolean isLossless(Cast cast) {
    Type from = cast.operand().type();
    Type to = cast.type();
    if (from.kind() == TypeKind.VARCHAR && to.kind() == TypeKind.VARCHAR) {
      return to.precision() == 0 || (from.precision() != 0 && from.precision() <= to.precision());
    }
    if (to.kind() == TypeKind.DOUBLE) {
      return from.isFloating() || from.equals(Type.SMALLINT) || from.equals(Type.INTEGER);
    }
    if (!from.isNumeric() || from.isFloating() || !to.isNumeric() || to.isFloating()) {
      return from.equals(to) || (from.equals(Type.DATE) && to.equals(Type.TIMESTAMP));
    }
    Type source = Types.asDecimal(from);
    Type target = Types.asDecimal(to);
    // An integer type holds only some of the numbers that have its greatest count of digits.
    int spare = to.isInteger() && !from.isInteger() ? 1 : 0;
    return target.scale() >= source.scale()
        && target.precision() - target.scale() >= source.precision() - source.scale() + spare;
  }

  /**
   * Whether nothing can tell apart two equal values of these types. Not so for 0 and -0, or for a
   * month and 30 days.
   */
  public static boolean areInterchangeable(Type first, Type second) {
    return first.equals(second) && !first.isFloating() && !first.isWideInterval();
  }

  private static Failure failure(Expression part) {
    if (part instanceof Cast cast) {
      return failure(cast);
    }
    return part instanceof Call call ? failure(call) : Failure.NEVER;
  }

  private static Failure failure(Cast cast) {
    Type from = cast.operand().type();
    Type to = cast.type();
    if (cast.mode() == Cast.Mode.TRY
        || cast.mode() == Cast.Mode.COMPARED
        || isLossless(cast)
        || from.equals(Type.NULL)
        || to.equals(Type.VARCHAR)
        || (from.isNumeric() && to.kind() == TypeKind.DOUBLE)
        || (from.isWideInterval() && to.isInterval())
        || (from.equals(Type.INTERVAL_MICROS) && to.isInterval())
        || (from.equals(Type.TIMESTAMP) && to.equals(Type.DATE))) {
      return Failure.NEVER;
    }
    if (from.isTemporal()
        && to.isTemporal()
        && (from.hasZone() || to.hasZone() || from.kind() == to.kind())) {
      return Failure.OVERFLOW;
    }
    boolean widest =
        to.precision() == Type.MAX_DECIMAL_PRECISION && from.isNumeric() && !from.isFloating();
    return widest ? Failure.OVERFLOW : Failure.PARTIAL;
  }

  private static Failure failure(Call call) {

    List<Expression> operands = call.operands();
    // A fixed pattern, unit or length that is wrong is so for every row, guarded or not.
    return switch (call.function().risk()) {
      case NONE -> Failure.NEVER;
      case OVERFLOW -> hasRoom(call) ? Failure.NEVER : Failure.OVERFLOW;
      case DIVISOR -> division(call.type(), operands.get(1));
      case FIRST_ARGUMENT -> partialUnless(isFixed(operands.get(0)));
      case AFTER_FIRST -> partialUnless(operands.stream().skip(1).allMatch(Hazards::isFixed));
      case AFTER_SECOND -> partialUnless(operands.stream().skip(2).allMatch(Hazards::isFixed));
      case ANY -> Failure.PARTIAL;
    };
  }

  /** A sum, difference or product of DECIMALs has all the digits that it needs, up to the most. */
  private static boolean hasRoom(Call call) {
    return call.type().kind() == TypeKind.DECIMAL
        && call.type().precision() < Type.MAX_DECIMAL_PRECISION
        && List.of("+", "-", "*").contains(call.function().name());
  }

  private static Failure division(Type result, Expression divisor) {
    if (!isNonZero(divisor)) {
      return Failure.PARTIAL;
    }
    boolean shrinks =
        result.isInteger()
            && divisor.type().isInteger()
            && divisor instanceof Literal literal
            && !Long.valueOf(-1).equals(literal.value());
    return shrinks ? Failure.NEVER : Failure.OVERFLOW;
  }

  private static Failure partialUnless(boolean total) {
    return total ? Failure.NEVER : Failure.PARTIAL;
  }

  private static boolean isFixed(Expression expression) {
    return expression instanceof Literal || expression instanceof Parameter;
  }

  private static boolean isNonZero(Expression expression) {
    return expression instanceof Literal literal
        && literal.value() instanceof Number number
        && number.doubleValue() != 0;
  }
}
