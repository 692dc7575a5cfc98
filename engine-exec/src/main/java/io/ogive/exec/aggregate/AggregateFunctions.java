package io.ogive.exec.aggregate;

import static io.ogive.exec.aggregate.StatisticFormulas.X;
import static io.ogive.exec.aggregate.StatisticFormulas.Y;

import com.google.common.collect.ObjectArrays;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.exec.aggregate.AggregateFunction.Accumulated;
import io.ogive.exec.aggregate.AggregateFunction.Folded;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.SqlFunction.SignatureRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every aggregate function: what it accepts, how it is computed, and its line in the manual. */
public final class AggregateFunctions {
  private AggregateFunctions() {}

  /** In the manual's order. */
  public static List<SqlFunction> entries() {
    return List.of(
        new AggregateFunction(
            "count(*), count(value)",
            "The number of rows, or of values that are not NULL",
            AggregateFunctions::counting,
            new Accumulated(
                function ->
                    function.parameters().isEmpty()
                        ? AggregateFormulas.COUNT_ROWS
                        : AggregateFormulas.COUNT_VALUES)),
        unary(
            "count_if(condition)",
            "The number of rows in which it is true; NULL if it is never true or false",
            Type.BOOLEAN,
            type -> type.equals(Type.BOOLEAN) ? Type.BIGINT : null,
            AggregateFormulas.SUM),
        unary(
                "approx_count_distinct(value)",
                "The number of distinct values: exact up to 256, and then with a standard error of 1.2%",
                Type.INTEGER,
                type -> Type.BIGINT,
                DistinctSketches.COUNT)
            .with(Trait.STARTS_AT_ZERO),
        new AggregateFunction(
                "sum(number)",
                "The sum, which is exact for integers and DECIMALs",
                AggregateFunctions::summing,
                new Accumulated(function -> AggregateFormulas.SUM))
            .with(Trait.SUMS, Trait.COMBINES_ITSELF),
        new AggregateFunction(
                "avg(number)",
                "The mean, as a DOUBLE; that of intervals is an interval",
                AggregateFunctions::averaging,
                new Accumulated(function -> AggregateFormulas.AVERAGE))
            .with(Trait.AVERAGES),
        ofAnyType("min(value)", "The least value", AggregateFormulas.LEAST)
            .with(Trait.LEAST, Trait.COMBINES_ITSELF),
        ofAnyType("max(value)", "The greatest value", AggregateFormulas.GREATEST)
            .with(Trait.GREATEST, Trait.COMBINES_ITSELF),
        atExtreme(
            "arg_min(value, key)",
            "The value in the row with the least key, of those that have both; of several, the least",
            ArgMinMax.LEAST),
        atExtreme(
            "arg_max(value, key)",
            "The value in the row with the greatest key, of those that have both; of several, the greatest",
            ArgMinMax.GREATEST),
        atExtreme("min_by(value, key)", "The same as arg_min", ArgMinMax.LEAST),
        atExtreme("max_by(value, key)", "The same as arg_max", ArgMinMax.GREATEST),
        // Taking the least makes the answer the same on any number of threads.
        ofAnyType(
                "any_value(value)", "One of the values that are not NULL", AggregateFormulas.LEAST)
            .with(Trait.COMBINES_ITSELF),
        ofAnyType(
                "single_value(value)",
                "The value of the only row; a second row is an error",
                AggregateFormulas.ONLY_VALUE)
            .with(Trait.REFUSES_SECOND_ROW),
        logical("bool_and(condition)", "Whether every value is true", AggregateFormulas.LEAST),
        logical("every(condition)", "The same as bool_and", AggregateFormulas.LEAST),
        logical("bool_or(condition)", "Whether any value is true", AggregateFormulas.GREATEST),
        spread("var_samp(number)", "The variance of a sample", StatisticFormulas.spread(1, false)),
        spread("variance(number)", "The same as var_samp", StatisticFormulas.spread(1, false)),
        spread(
            "var_pop(number)", "The variance of a population", StatisticFormulas.spread(0, false)),
        spread(
            "stddev_samp(number)",
            "The standard deviation of a sample",
            StatisticFormulas.spread(1, true)),
        spread("stddev(number)", "The same as stddev_samp", StatisticFormulas.spread(1, true)),
        spread(
            "stddev_pop(number)",
            "The standard deviation of a population",
            StatisticFormulas.spread(0, true)),
        statistic(
            "covar_samp(y, x)", "The covariance of a sample", StatisticFormulas.covariance(1)),
        statistic(
            "covar_pop(y, x)", "The covariance of a population", StatisticFormulas.covariance(0)),
        statistic(
            "corr(y, x)",
            "Pearson's correlation; NULL if either is constant",
            StatisticFormulas.CORRELATION),
        new AggregateFunction(
                "regr_count(y, x)",
                "The number of rows in which neither is NULL",
                (name, arguments) -> ofPairs(name, arguments, Type.BIGINT),
                new Accumulated(function -> StatisticFormulas.COUNT))
            .with(Trait.STARTS_AT_ZERO),
        statistic(
            "regr_slope(y, x)", "The slope of the least-squares line", StatisticFormulas.SLOPE),
        statistic("regr_intercept(y, x)", "Where that line has x = 0", StatisticFormulas.INTERCEPT),
        statistic(
            "regr_r2(y, x)",
            "The share of y's variance that the line explains",
            StatisticFormulas.DETERMINATION),
        statistic(
            "regr_avgx(y, x)",
            "The mean of x, in the rows that have both",
            StatisticFormulas.mean(X)),
        statistic("regr_avgy(y, x)", "The mean of y, likewise", StatisticFormulas.mean(Y)),
        statistic(
            "regr_sxx(y, x)",
            "The sum of the squares of x's deviations from its mean",
            StatisticFormulas.products(X, X)),
        statistic("regr_syy(y, x)", "The same for y", StatisticFormulas.products(Y, Y)),
        statistic(
            "regr_sxy(y, x)",
            "The sum of the products of both deviations",
            StatisticFormulas.products(Y, X)),
        new AggregateFunction(
                "mode() WITHIN GROUP (ORDER BY value)",
                "The most frequent value; of several, the first in that order",
                (name, arguments) ->
                    arguments.size() == 1
                        ? new Signature(name, List.copyOf(arguments), arguments.get(0), true)
                        : null,
                new Folded((function, context) -> new Mode()))
            .with(Trait.SORTS, Trait.WITHIN_GROUP),
        new AggregateFunction(
            "median(number)",
            "The middle number or interval, or the mean of the two in the middle",
            AggregateFunctions::median,
            new Folded((function, context) -> new Percentile(function, true, context))),
        percentile(
            "percentile_cont(fraction) WITHIN GROUP (ORDER BY number)",
            "The number or interval that far through the values, interpolated",
            true),
        percentile(
            "percentile_disc(fraction) WITHIN GROUP (ORDER BY value)",
            "The first value that is at least that far through the values",
            false),
        quantile(
            "quantile_cont(value, fraction)",
            "The same as percentile_cont, and also of dates and times",
            true),
        quantile("quantile_disc(value, fraction)", "The same as percentile_disc", false),
        quantile(
            "approx_quantile(value, fraction)", "The same as quantile_disc, and so exact", false),
        ArrayAgg.named("array_agg", "The values as an array, NULLs too"),
        ArrayAgg.named("list", "The same"),
        new AggregateFunction(
            "string_agg([DISTINCT] text, delimiter [ORDER BY key, ...])",
            "The values joined, with the delimiter between them",
            AggregateFunctions::joining,
            new Folded((function, context) -> new StringAgg())));
  }

  private static @Nullable Signature counting(String name, List<Type> arguments) {
    return arguments.size() <= 1
        ? new Signature(name, List.copyOf(arguments), Type.BIGINT, true)
            .with(Trait.COUNTS, Trait.STARTS_AT_ZERO)
        : null;
  }

  private static @Nullable Signature summing(String name, List<Type> arguments) {
    if (arguments.size() != 1) {
      return null;
    }
    Type type = arguments.get(0).equals(Type.NULL) ? Type.INTEGER : summed(arguments.get(0));
    Type result = sumType(type);
    return result == null ? null : new Signature(name, List.of(type), result, true);
  }

  /** A sum of intervals keeps its hours apart from its days. */
  private static Type summed(Type type) {
    return type.equals(Type.INTERVAL_MICROS) ? Type.INTERVAL_DAY_TIME : type;
  }

  private static @Nullable Type sumType(Type argument) {
    if (argument.isExact()) {
      boolean small = argument.kind() == TypeKind.SMALLINT || argument.kind() == TypeKind.INTEGER;
      return small ? Type.BIGINT : Type.decimal(Type.MAX_DECIMAL_PRECISION, argument.scale());
    }
    if (argument.isFloating()) {
      return Types.afterArithmetic(argument);
    }
    return argument.isInterval() ? argument : null;
  }

  private static @Nullable Signature averaging(String name, List<Type> arguments) {
    if (arguments.size() != 1) {
      return null;
    }
    Type given = arguments.get(0);
    // A mean of months may have days.
    Type type =
        given.equals(Type.NULL)
            ? Type.INTEGER
            : given.equals(Type.INTERVAL_MONTHS) ? Type.INTERVAL_MIXED : summed(given);
    return type.isNumeric() || type.isInterval()
        ? new Signature(name, List.of(type), type.isNumeric() ? meanType(type) : type, true)
        : null;
  }

  /** The type of a mean or a spread of numbers. */
  private static Type meanType(Type number) {
    return number.isExact() ? Type.NEAREST_DOUBLE : Types.afterArithmetic(number);
  }

  private static AggregateFunction spread(
      String usage, String description, AggregateFormula formula) {
    return unary(
            usage,
            description,
            Type.DOUBLE,
            type -> type.isNumeric() ? meanType(type) : null,
            formula)
        .with(Trait.SPREADS);
  }

  /** A DOUBLE computed from pairs of numbers. */
  private static AggregateFunction statistic(
      String usage, String description, AggregateFormula formula) {
    return new AggregateFunction(
        usage,
        description,
        (name, arguments) -> ofPairs(name, arguments, Type.DOUBLE),
        new Accumulated(function -> formula));
  }

  private static @Nullable Signature ofPairs(String name, List<Type> arguments, Type result) {
    return arguments.size() == 2 && arguments.stream().allMatch(AggregateFunctions::isNumber)
        ? new Signature(
            name, arguments.stream().map(AggregateFunctions::exactOrDouble).toList(), result, true)
        : null;
  }

  private static Type exactOrDouble(Type number) {
    return number.isExact() ? number : Type.DOUBLE;
  }

  private static boolean isNumber(Type type) {
    return type.isNumeric() || type.equals(Type.NULL);
  }

  private static boolean isText(Type type) {
    return type.kind() == TypeKind.VARCHAR || type.equals(Type.NULL);
  }

  /** The type in which values of this one are interpolated, if they can be. */
  private static @Nullable Type interpolated(Type type) {
    return isNumber(type) ? exactOrDouble(type) : type.isInterval() ? Type.INTERVAL_MICROS : null;
  }

  private static @Nullable Signature median(String name, List<Type> arguments) {
    Type type = arguments.size() == 1 ? interpolated(arguments.get(0)) : null;
    return type == null
        ? null
        : new Signature(name, List.of(type), type.isNumeric() ? Type.DOUBLE : type, true)
            .with(percentileTraits(type, Trait.SORTS))
            .sorted(List.of(), List.of(Signature.Direction.ASCENDING));
  }

  private static AggregateFunction percentile(
      String usage, String description, boolean continuous) {
    SignatureRule rule =
        (name, arguments) ->
            arguments.size() == 2
                ? ranked(
                    name,
                    arguments.get(0),
                    continuous ? interpolated(arguments.get(1)) : arguments.get(1),
                    continuous,
                    Trait.WITHIN_GROUP)
                : null;
    return ofRanks(usage, description, rule, continuous);
  }

  /** A percentile in DuckDB's spelling. */
  private static AggregateFunction quantile(String usage, String description, boolean continuous) {
    SignatureRule rule =
        (name, arguments) -> {
          if (arguments.size() != 2) {
            return null;
          }
          Type given = arguments.get(0);
          Type type = continuous ? interpolatedOrTime(given) : given;
          Signature function = ranked(name, arguments.get(1), type, continuous, Trait.VALUE_FIRST);
          return function == null
              ? null
              : function.sorted(List.of(), List.of(Signature.Direction.ASCENDING));
        };
    return ofRanks(usage, description, rule, continuous);
  }

  private static @Nullable Type interpolatedOrTime(Type type) {
    if (type.equals(Type.DATE)) {
      return Type.TIMESTAMP;
    }
    return type.equals(Type.TIMESTAMP) || type.equals(Type.TIMESTAMPTZ) || type.equals(Type.TIME)
        ? type
        : interpolated(type);
  }

  private static @Nullable Signature ranked(
      String name, Type fraction, @Nullable Type type, boolean continuous, Trait spelling) {
    // A fraction that is quoted, or a parameter, arrives as text.
    if (type == null || !(isNumber(fraction) || isText(fraction))) {
      return null;
    }
    Type result = continuous && type.isNumeric() ? Type.DOUBLE : type;
    return new Signature(name, List.of(Type.DOUBLE, type), result, true)
        .with(percentileTraits(type, Trait.SORTS, spelling));
  }

  private static AggregateFunction ofRanks(
      String usage, String description, SignatureRule rule, boolean continuous) {
    return new AggregateFunction(
        usage,
        description,
        rule,
        new Folded((function, context) -> new Percentile(function, continuous, context)));
  }

  private static AggregateFunction atExtreme(
      String usage, String description, AggregateFormula formula) {
    SignatureRule rule =
        (name, arguments) ->
            arguments.size() == 2
                ? new Signature(name, List.copyOf(arguments), arguments.get(0), true)
                : null;
    return new AggregateFunction(usage, description, rule, new Accumulated(function -> formula));
  }

  /** Selection works on values of one word. */
  private static Trait[] percentileTraits(Type type, Trait... always) {
    boolean oneWord = type.layout() == Layout.LONG || type.layout() == Layout.DOUBLE;
    return oneWord ? ObjectArrays.concat(always, Trait.SELECTS) : always;
  }

  private static @Nullable Signature joining(String name, List<Type> arguments) {
    if (arguments.size() != 2 || !arguments.stream().allMatch(AggregateFunctions::isText)) {
      return null;
    }
    List<Type> parameters =
        arguments.stream().map(type -> type.equals(Type.NULL) ? Type.VARCHAR : type).toList();
    return new Signature(name, parameters, Type.VARCHAR, true).with(Trait.SORTS);
  }

  private static AggregateFunction ofAnyType(
      String usage, String description, AggregateFormula formula) {
    return unary(usage, description, Type.NULL, type -> type, formula);
  }

  private static AggregateFunction logical(
      String usage, String description, AggregateFormula formula) {
    return unary(
            usage,
            description,
            Type.BOOLEAN,
            type -> type.equals(Type.BOOLEAN) ? type : null,
            formula)
        .with(Trait.COMBINES_ITSELF);
  }

  /** A function of one argument, which takes a bare NULL to be of type {@code ofNull}. */
  private static AggregateFunction unary(
      String usage,
      String description,
      Type ofNull,
      ResultRule resultRule,
      AggregateFormula formula) {
    SignatureRule rule =
        (name, arguments) -> {
          if (arguments.size() != 1) {
            return null;
          }
          Type parameter = arguments.get(0).equals(Type.NULL) ? ofNull : arguments.get(0);
          Type result = resultRule.apply(parameter);
          return result == null ? null : new Signature(name, List.of(parameter), result, true);
        };
    return new AggregateFunction(usage, description, rule, new Accumulated(function -> formula));
  }

  /** Gives null for an argument that the function does not take. */
  private interface ResultRule {
    @Nullable Type apply(Type argument);
  }
}
