package io.ogive.exec.window;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.SqlFunction.SignatureRule;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions that exist only over a window: what each accepts, how it is computed, and its line
 * in the manual.
 */
public final class WindowFunctions {
  private WindowFunctions() {}

  /** In the manual's order. */
  public static List<SqlFunction> entries() {
    return List.of(
        ranking(
            "row_number",
            "The number of the row in its partition, from 1",
            Type.BIGINT,
            RankingFunctions::rowNumber),
        ranking(
            "rank", "The row_number of the row's first peer", Type.BIGINT, RankingFunctions::rank),
        ranking(
            "dense_rank",
            "The number of the row's group of peers, from 1",
            Type.BIGINT,
            RankingFunctions::denseRank),
        ranking(
            "percent_rank",
            "The share of the partition's other rows that come before the row's peers",
            Type.DOUBLE,
            RankingFunctions::percentRank),
        ranking(
            "cume_dist",
            "The share of the partition's rows up to the row's last peer",
            Type.DOUBLE,
            RankingFunctions::cumulativeDistribution),
        new WindowFunction(
            "ntile(n)",
            "The row's bucket, from 1, when its partition is cut into n nearly equal ones",
            WindowFunctions::bucketing,
            RankingFunctions::ntile),
        fetching(
            "lag",
            "value [, offset [, default]]",
            "The value offset rows earlier (1 if not given), or else the default (NULL if not given)",
            1,
            3,
            site -> NavigationFunctions.neighbour(site, -1)),
        fetching(
            "lead",
            "value [, offset [, default]]",
            "The value offset rows later (1 if not given), or else the default (NULL if not given)",
            1,
            3,
            site -> NavigationFunctions.neighbour(site, 1)),
        fetching(
            "first_value",
            "value",
            "The value in the frame's first row",
            1,
            1,
            site -> NavigationFunctions.inFrame(site, false)),
        fetching(
            "last_value",
            "value",
            "The value in the frame's last row",
            1,
            1,
            site -> NavigationFunctions.inFrame(site, true)),
        fetching(
            "nth_value",
            "value, n",
            "The value in the frame's nth row, from 1",
            2,
            2,
            site -> NavigationFunctions.inFrame(site, false)));
  }

  /** The call is of a window function, or else of an aggregate. */
  static WindowEvaluator computation(WindowCallContext site) {
    SqlFunction function =
        site.context().functions().definition(site.call().function(), SqlFunction.class);
    if (function instanceof WindowFunction window) {
      return window.start().apply(site);
    }
    return site.call().function().has(Signature.Trait.SORTS)
        ? new OrderedFrameAggregate(site)
        : new FrameAggregate(site);
  }

  /** Whether a call may read the rows of its partition that lie before the current piece. */
  static boolean looksBack(WindowCall call, FunctionCatalog functions) {
    return !call.arguments().isEmpty()
        || functions.has(FunctionKind.AGGREGATE, call.function().name());
  }

  private static WindowFunction ranking(
      String name, String description, Type result, WindowEvaluator computation) {
    SignatureRule rule =
        (unused, arguments) ->
            arguments.isEmpty() ? new Signature(name, List.of(), result, true) : null;
    return new WindowFunction(name + "()", description, rule, site -> computation);
  }

  private static @Nullable Signature bucketing(String name, List<Type> arguments) {
    return arguments.size() == 1 && isCount(arguments.get(0))
        ? new Signature(name, List.of(Type.BIGINT), Type.BIGINT, true)
        : null;
  }

  /** A function of a value, a count of rows and a default, of which it may take only the first. */
  private static WindowFunction fetching(
      String name,
      String parameters,
      String description,
      int least,
      int most,
      Function<WindowCallContext, WindowEvaluator> computation) {
    SignatureRule rule =
        (unused, arguments) -> {
          int given = arguments.size();
          if (given < least || given > most || (given > 1 && !isCount(arguments.get(1)))) {
            return null;
          }
          return Types.common(arguments.get(0), arguments.get(given > 2 ? 2 : 0))
              .map(
                  type ->
                      new Signature(
                              name, List.of(type, Type.BIGINT, type).subList(0, given), type, true)
                          .with(Signature.Trait.FETCHES))
              .orElse(null);
        };
    return new WindowFunction(name + "(" + parameters + ")", description, rule, computation);
  }

  private static boolean isCount(Type type) {
    return type.isInteger() || type.equals(Type.NULL);
  }
}
