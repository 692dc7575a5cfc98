package io.ogive.exec.aggregate;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every aggregate function: what it accepts, how it is computed, and its line in the manual. */
public final class AggregateFunctions implements FunctionCatalog {
  private static final ImmutableMap<String, Entry> ENTRIES =
      Maps.uniqueIndex(
          List.of(
              new Entry(
                  "count",
                  "The number of rows, or of values that are not NULL",
                  AggregateFunctions::counting,
                  function ->
                      function.parameters().isEmpty()
                          ? Formulas.COUNT_ROWS
                          : Formulas.COUNT_VALUES),
              unary(
                  "sum",
                  "The sum, which is exact for integers and DECIMALs",
                  Type.INTEGER,
                  AggregateFunctions::sumType,
                  Formulas.SUM),
              unary(
                  "avg",
                  "The mean, as a DOUBLE",
                  Type.INTEGER,
                  type -> type.isNumeric() ? Type.DOUBLE : null,
                  Formulas.AVERAGE),
              spread("var_samp", "The variance of a sample", Formulas.spread(1, false)),
              spread("variance", "The same as var_samp", Formulas.spread(1, false)),
              spread("var_pop", "The variance of a population", Formulas.spread(0, false)),
              spread("stddev_samp", "The standard deviation of a sample", Formulas.spread(1, true)),
              spread("stddev", "The same as stddev_samp", Formulas.spread(1, true)),
              spread(
                  "stddev_pop", "The standard deviation of a population", Formulas.spread(0, true)),
              ofAnyType("min", "The least value", Formulas.LEAST),
              ofAnyType("max", "The greatest value", Formulas.GREATEST),
              // Taking the least makes the answer the same on any number of threads.
              ofAnyType("any_value", "One of the values that are not NULL", Formulas.LEAST),
              ofAnyType(
                  "single_value",
                  "The value of the only row; a second row is an error",
                  Formulas.ONLY_VALUE),
              logical("bool_and", "Whether every value is true", Formulas.LEAST),
              logical("bool_or", "Whether any value is true", Formulas.GREATEST)),
          Entry::name);

  @Override
  public Set<String> names() {
    return ENTRIES.keySet();
  }

  @Override
  public Signature resolve(String name, List<Type> arguments) {
    Entry entry = entry(name);
    Signature signature = entry.rule().apply(entry.name(), arguments);
    if (signature == null) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION,
          "function %s(%s) does not exist".formatted(name, Joiner.on(", ").join(arguments)));
    }
    return signature;
  }

  /** What a function returns, in one line. */
  public String description(String name) {
    return entry(name).description();
  }

  static Formula formula(Signature function) {
    return entry(function.name()).formula().apply(function);
  }

  private static Entry entry(String name) {
    Entry entry = ENTRIES.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION, "aggregate function " + name + " does not exist");
    }
    return entry;
  }

  private static @Nullable Signature counting(String name, List<Type> arguments) {
    return arguments.size() <= 1
        ? new Signature(name, List.copyOf(arguments), Type.BIGINT, true)
        : null;
  }

  private static @Nullable Type sumType(Type argument) {
    return switch (argument.kind()) {
      case SMALLINT, INTEGER -> Type.BIGINT;
      case BIGINT, DECIMAL -> Type.decimal(Type.MAX_DECIMAL_PRECISION, argument.scale());
      case REAL, DOUBLE -> Type.DOUBLE;
      case INTERVAL_MONTHS, INTERVAL_MICROS -> argument;
      default -> null;
    };
  }

  private static Entry spread(String name, String description, Formula formula) {
    SignatureRule rule =
        (unused, arguments) ->
            arguments.size() == 1
                    && (arguments.get(0).isNumeric() || arguments.get(0).equals(Type.NULL))
                ? new Signature(name, List.of(Type.DOUBLE), Type.DOUBLE, true)
                : null;
    return new Entry(name, description, rule, function -> formula);
  }

  private static Entry ofAnyType(String name, String description, Formula formula) {
    return unary(name, description, Type.NULL, type -> type, formula);
  }

  private static Entry logical(String name, String description, Formula formula) {
    return unary(
        name, description, Type.BOOLEAN, type -> type.equals(Type.BOOLEAN) ? type : null, formula);
  }

  /** A function of one argument, which takes a bare NULL to be of type {@code ofNull}. */
  private static Entry unary(
      String name, String description, Type ofNull, ResultRule resultRule, Formula formula) {
    SignatureRule rule =
        (unused, arguments) -> {
          if (arguments.size() != 1) {
            return null;
          }
          Type parameter = arguments.get(0).equals(Type.NULL) ? ofNull : arguments.get(0);
          Type result = resultRule.apply(parameter);
          return result == null ? null : new Signature(name, List.of(parameter), result, true);
        };
    return new Entry(name, description, rule, function -> formula);
  }

  private record Entry(
      String name, String description, SignatureRule rule, Function<Signature, Formula> formula) {}

  /** Gives null for arguments that the function does not take. */
  private interface SignatureRule {
    @Nullable Signature apply(String name, List<Type> arguments);
  }

  /** Gives null for an argument that the function does not take. */
  private interface ResultRule {
    @Nullable Type apply(Type argument);
  }
}
