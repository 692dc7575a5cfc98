package io.ogive.exec.function.number;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.exec.function.RowKernels.computing;

import com.google.common.math.BigIntegerMath;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** Functions whose results are whole numbers. */
public final class IntegerFunctions {
  private static final Type WIDEST = Type.decimal(Type.MAX_DECIMAL_PRECISION, 0);

  /** The last number whose factorial has at most 38 digits. */
  private static final int GREATEST_FACTORIAL = 33;

  private IntegerFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule twoIntegers = TypeRule.uniform(2, 2, Type::isInteger);
    return List.of(
        ScalarFunction.of(
                "sign",
                "sign(number)",
                "-1, 0 or 1: a DECIMAL for a DECIMAL, and otherwise a DOUBLE.",
                IntegerFunctions::signTyping,
                call -> sign(call.type()))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "div",
                "div(dividend, divisor)",
                "The exact quotient of integers or DECIMALs, truncated to a whole number.",
                IntegerFunctions::quotientTyping,
                call -> quotient(call.function().parameters()))
            .risking(Risk.DIVISOR),
        ScalarFunction.of(
                "gcd",
                "gcd(integer, integer)",
                "The greatest common divisor.",
                twoIntegers,
                call -> computing(call.type(), IntegerFunctions::greatestDivisor))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "lcm",
                "lcm(integer, integer)",
                "The least common multiple.",
                twoIntegers,
                call -> computing(call.type(), IntegerFunctions::leastMultiple))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
            "factorial",
            "factorial(integer)",
            "The product of the numbers from 1 to it, as a DECIMAL.",
            TypeRule.returning(WIDEST, BIGINT),
            call -> new BoxedKernel(WIDEST, values -> factorial((Long) values.get(0)))),
        ScalarFunction.of(
            "width_bucket",
            "width_bucket(number, low, high, count)",
            "Which of so many equal ranges from low to high holds the number; 0 or count + 1 outside them.",
            TypeRule.returning(INTEGER, DOUBLE, DOUBLE, DOUBLE, INTEGER),
            call ->
                computing(
                    INTEGER,
                    (arguments, row) ->
                        bucket(call.function().parameters().get(0), arguments, row))));
  }

  private static Optional<TypeRule.Typing> signTyping(List<Type> arguments) {
    return arguments.size() == 1 && arguments.get(0).kind() == TypeKind.DECIMAL
        ? Optional.of(new TypeRule.Typing(arguments, Type.decimal(1, 0)))
        : TypeRule.returning(DOUBLE, DOUBLE).apply(arguments);
  }

  private static Kernel sign(Type type) {
    if (type.isFloating()) {
      return MathFunctions.unary(value -> value > 0 ? 1 : value < 0 ? -1 : 0);
    }
    return (arguments, buffers) -> {
      WideVector values = arguments.exact(0);
      long[] result = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = Integer.signum(Int128.compare(values.highAt(row), values.low()[row], 0, 0));
      }
      return new LongVector(result, arguments.nulls());
    };
  }

  private static Optional<TypeRule.Typing> quotientTyping(List<Type> arguments) {
    List<Type> parameters =
        arguments.stream().map(type -> type.equals(Type.NULL) ? BIGINT : type).toList();
    return parameters.size() == 2
            && parameters.stream().allMatch(type -> type.isNumeric() && !type.isFloating())
        ? Optional.of(new TypeRule.Typing(parameters, WIDEST))
        : Optional.empty();
  }

  private static Kernel quotient(List<Type> types) {
    return new BoxedKernel(
        WIDEST,
        values -> {
          BigDecimal divisor = Values.toDecimal(types.get(1), values.get(1));
          if (divisor.signum() == 0) {
            throw KernelErrors.divisionByZero();
          }
          return Values.fromDecimal(
              WIDEST,
              Values.toDecimal(types.get(0), values.get(0)).divide(divisor, 0, RoundingMode.DOWN));
        });
  }

  private static long greatestDivisor(Arguments arguments, int row) {
    long first = arguments.longs(0)[row];
    for (long second = arguments.longs(1)[row]; second != 0; ) {
      long remainder = first % second;
      first = second;
      second = remainder;
    }
    return magnitudeOfProduct(first, 1);
  }

  private static long leastMultiple(Arguments arguments, int row) {
    long first = arguments.longs(0)[row];
    long second = arguments.longs(1)[row];
    return first == 0 || second == 0
        ? 0
        : magnitudeOfProduct(first / greatestDivisor(arguments, row), second);
  }

  private static long magnitudeOfProduct(long first, long second) {
    try {
      return Math.absExact(Math.multiplyExact(first, second));
    } catch (ArithmeticException overflow) {
      throw KernelErrors.outOfRange(BIGINT);
    }
  }

  private static BigInteger factorial(long number) {
    if (number < 0) {
      throw KernelErrors.invalidArgument("a negative number has no factorial");
    }
    if (number > GREATEST_FACTORIAL) {
      throw KernelErrors.outOfRange(WIDEST);
    }
    return BigIntegerMath.factorial((int) number);
  }

  private static long bucket(Type type, Arguments arguments, int row) {
    double value = arguments.doubles(0)[row];
    double low = arguments.doubles(1)[row];
    double high = arguments.doubles(2)[row];
    long count = arguments.longs(3)[row];
    if (count < 1 || low == high || Double.isNaN(value) || !Double.isFinite(high - low)) {
      throw KernelErrors.invalidArgument(
          "width_bucket needs a number, finite bounds that differ, and a positive count");
    }
    if (type.equals(Type.DERIVED_DOUBLE) && isBesideBoundary(value, low, high, count)) {
      value = Quotients.asDecimal(type, value).doubleValue();
    }
    if (low < high ? value < low : value > low) {
      return 0;
    }
    if (low < high ? value >= high : value <= high) {
      return count + 1;
    }
    return bucketsBelow(value, low, high, count) + 1;
  }

  private static boolean isBesideBoundary(double value, double low, double high, long count) {
    double width = (high - low) / (double) count;
    return Math.abs(Math.IEEEremainder(value - low, width))
        < (Math.abs(value) + Math.abs(low)) * 1e-14;
  }

  /** Takes each number as the decimal that it prints, which matters only beside a boundary. */
  private static long bucketsBelow(double value, double low, double high, long count) {
    double place = (double) count * (value - low) / (high - low);
    double size = (double) count * (Math.abs(low) + Math.abs(high));
    boolean whole = value == Math.rint(value) && low == Math.rint(low) && high == Math.rint(high);
    double error = size / Math.abs(high - low) * 0x1p-49;
    if ((whole && size < 0x1p52) || Math.abs(place - Math.rint(place)) > error) {
      return (long) place;
    }
    BigDecimal start = ValueFormat.printed(low);
    return ValueFormat.printed(value)
        .subtract(start)
        .multiply(BigDecimal.valueOf(count))
        .divide(ValueFormat.printed(high).subtract(start), 0, RoundingMode.DOWN)
        .longValue();
  }
}
