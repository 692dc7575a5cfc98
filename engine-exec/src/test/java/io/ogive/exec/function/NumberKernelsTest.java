package io.ogive.exec.function;

import static io.ogive.exec.expression.TestExpressions.COMPILER;
import static io.ogive.exec.expression.TestExpressions.call;
import static io.ogive.exec.expression.TestExpressions.literal;
import static io.ogive.exec.expression.TestExpressions.outcome;
import static io.ogive.exec.expression.TestExpressions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact arithmetic and casts against BigDecimal. */
class NumberKernelsTest {
  private static final int ROUNDS = 20_000;

  private final Random random = new Random(2);

  @Test
  void operatorsAreExactOrRefuse() {
    for (int round = 0; round < ROUNDS; round++) {
      Literal left = number();
      Literal right = number();
      String operator =
          List.of("+", "-", "*", "%", "/")
              .get(random.nextInt(left.type().isInteger() && right.type().isInteger() ? 5 : 4));
      if (operator.equals("*")
          && left.type().scale() + right.type().scale() > Type.MAX_DECIMAL_PRECISION) {
        assertThatThrownBy(() -> call("*", left, right))
            .hasMessageContaining("more than 38 decimals");
        continue;
      }
      Expression call = call(operator, left, right);
      BigDecimal first = exact(left);
      BigDecimal second = exact(right);
      String expected =
          switch (operator) {
            case "+" -> fit(first.add(second), call.type());
            case "-" -> fit(first.subtract(second), call.type());
            case "*" -> fit(first.multiply(second), call.type());
            case "%" ->
                second.signum() == 0
                    ? "DIVISION_BY_ZERO"
                    : fit(first.remainder(second), call.type());
            default ->
                second.signum() == 0
                    ? "DIVISION_BY_ZERO"
                    : fit(first.divideToIntegralValue(second), call.type());
          };
      assertThat(outcome(call)).as("%s", call).isEqualTo(expected);
    }
  }

  @Test
  void castsRoundCorrectly() {
    for (int round = 0; round < ROUNDS; round++) {
      Literal value = number();
      Type target = type();
      String expected = fit(exact(value), target);
      assertThat(outcome(Cast.to(target, value))).as("%s to %s", value, target).isEqualTo(expected);
      assertThat(outcome(new Cast(value, target, Cast.Mode.TRY)))
          .isEqualTo(expected.replace("OUT_OF_RANGE", "NULL"));
      String digits = exact(value).toPlainString();
      assertThat(COMPILER.evaluateConstant(Cast.to(Type.DOUBLE, value)))
          .isEqualTo(Double.parseDouble(digits));
      assertThat(COMPILER.evaluateConstant(Cast.to(Type.DOUBLE, text(digits))))
          .isEqualTo(Double.parseDouble(digits));
      if (!target.isInteger()) {
        assertThat(outcome(Cast.to(target, text(digits)))).isEqualTo(expected);
        double floating = Double.parseDouble(digits);
        assertThat(outcome(Cast.to(target, new Literal(Type.DOUBLE, floating))))
            .isEqualTo(fit(new BigDecimal(floating, new MathContext(15)), target));
      }
    }
  }

  @Test
  void roundingAndSignsAreExact() {
    for (int round = 0; round < ROUNDS / 4; round++) {
      Literal value = number();
      int places = random.nextInt(30) - 10;
      Map.of(
              call("round", value, Literal.bigint(places)),
                  exact(value).setScale(places, RoundingMode.HALF_UP),
              call("trunc", value, Literal.bigint(places)),
                  exact(value).setScale(places, RoundingMode.DOWN),
              call("floor", value), exact(value).setScale(0, RoundingMode.FLOOR),
              call("ceil", value), exact(value).setScale(0, RoundingMode.CEILING),
              call("abs", value), exact(value).abs(),
              call("-", value), exact(value).negate())
          .forEach(
              (call, expected) ->
                  assertThat(outcome(call)).as("%s", call).isEqualTo(fit(expected, call.type())));
    }
  }

  @Test
  void valuesUnderNullsRaiseNoError() {
    for (Type type : List.of(Type.INTEGER, Type.BIGINT, Type.decimal(18, 2))) {
      Column column = new Column(0, "n", type);
      Batch batch =
          new Batch(
              List.of(
                  new LongVector(
                      new long[] {Long.MIN_VALUE, 0, Long.MAX_VALUE, 100}, new long[] {0b0111})),
              4);
      Stream.concat(
              Stream.of("+", "-", "*", "/", "%", "round")
                  .map(name -> call(name, column, Cast.to(Type.SMALLINT, column))),
              Stream.of(call("%", column, column), call("-", column)))
          .forEach(
              call -> {
                Vector result = COMPILER.compile(call, List.of(column)).evaluate(batch);
                assertThat(IntStream.range(0, 4).mapToObj(result::isNull))
                    .containsExactly(true, true, true, false);
              });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/, 1, 0, DIVISION_BY_ZERO",
    "/, 0, 0, DIVISION_BY_ZERO",
    "/, nan, 0, NaN",
    "*, 1e300, 1e300, OUT_OF_RANGE",
    "+, inf, 1, Infinity",
    "%, -7.5, 2, -1.5",
    "power, 2, 10, 1024",
    "power, 0, -1, INVALID_ARGUMENT",
    "power, -8, 0.5, INVALID_ARGUMENT",
    "power, 10, 400, OUT_OF_RANGE",
    "least, nan, 3, 3"
  })
  void doublesFollowPostgres(String name, String left, String right, String expected) {
    assertThat(outcome(call(name, literal(Type.DOUBLE, left), literal(Type.DOUBLE, right))))
        .isEqualTo(expected);
  }

  @Test
  void doublesRoundToIntegers() {
    assertThat(
            Stream.of("2.5", "3.5", "-2.6", "3e9", "nan")
                .map(value -> outcome(Cast.to(Type.INTEGER, literal(Type.DOUBLE, value)))))
        .containsExactly("2", "4", "-3", "OUT_OF_RANGE", "OUT_OF_RANGE");
    assertThat(
            Stream.of(1, -1, 500, -500)
                .map(
                    places ->
                        outcome(
                            call("round", literal(Type.DOUBLE, "-15.25"), Literal.bigint(places)))))
        .containsExactly("-15.3", "-20", "-15.25", "0");
  }

  @Test
  void anIntegerDoesNotWidenADecimalNeedlessly() {
    assertThat(call("-", literal(Type.INTEGER, "1"), literal(Type.decimal(15, 2), "0.05")).type())
        .isEqualTo(Type.decimal(16, 2));
  }

  private Type type() {
    int precision = 1 + random.nextInt(Type.MAX_DECIMAL_PRECISION);
    return random.nextInt(3) == 0
        ? List.of(Type.SMALLINT, Type.INTEGER, Type.BIGINT).get(random.nextInt(3))
        : Type.decimal(precision, random.nextInt(precision + 1));
  }

  /** Numbers near powers of two and ten, where overflow tests and roundings change. */
  private Literal number() {
    Type type = type();
    while (true) {
      BigInteger magnitude =
          switch (random.nextInt(4)) {
            case 0 ->
                BigInteger.TWO.pow(
                    random.nextInt(2) == 0
                        ? List.of(0, 15, 31, 62, 63, 64).get(random.nextInt(6))
                        : random.nextInt(127));
            case 1 ->
                BigInteger.TEN
                    .pow(random.nextInt(39))
                    .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : 5));
            default -> new BigInteger(random.nextInt(127), random);
          };
      BigInteger unscaled = magnitude.subtract(BigInteger.valueOf(random.nextInt(2)));
      String value =
          fit(
              new BigDecimal(random.nextBoolean() ? unscaled : unscaled.negate(), type.scale()),
              type);
      if (!value.equals("OUT_OF_RANGE")) {
        return literal(type, value);
      }
    }
  }

  private static BigDecimal exact(Literal literal) {
    return Values.toDecimal(literal.type(), literal.value());
  }

  private static String fit(BigDecimal value, Type type) {
    BigDecimal rounded = value.setScale(type.scale(), RoundingMode.HALF_UP);
    int bits =
        type.equals(Type.SMALLINT)
            ? Short.SIZE
            : type.equals(Type.INTEGER) ? Integer.SIZE : Long.SIZE;
    boolean fits =
        type.isInteger()
            ? rounded.unscaledValue().bitLength() < bits
            : rounded.precision() <= type.precision();
    return fits ? rounded.toPlainString() : "OUT_OF_RANGE";
  }
}
