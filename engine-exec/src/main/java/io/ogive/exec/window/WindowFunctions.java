package io.ogive.exec.window;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.WindowCall;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions that exist only over a window: what each accepts, how it is computed, and its line
 * in the manual.
 */
public final class WindowFunctions implements FunctionCatalog {
  private static final ImmutableMap<String, Entry> ENTRIES =
      Maps.uniqueIndex(
          List.of(
              ranking(
                  "row_number",
                  "The number of the row in its partition, from 1",
                  Type.BIGINT,
                  Rankings::rowNumber),
              ranking(
                  "rank", "The row_number of the row's first peer", Type.BIGINT, Rankings::rank),
              ranking(
                  "dense_rank",
                  "The number of the row's group of peers, from 1",
                  Type.BIGINT,
                  Rankings::denseRank),
              ranking(
                  "percent_rank",
                  "The share of the partition's other rows that come before the row's peers",
                  Type.DOUBLE,
                  Rankings::percentRank),
              ranking(
                  "cume_dist",
                  "The share of the partition's rows up to the row's last peer",
                  Type.DOUBLE,
                  Rankings::cumulativeDistribution),
              new Entry(
                  "ntile",
                  "n",
                  "The row's bucket, from 1, when its partition is cut into n nearly equal ones",
                  WindowFunctions::bucketing,
                  Rankings::ntile),
              fetching(
                  "lag",
                  "value [, offset [, default]]",
                  "The value offset rows earlier (1 if not given), or else the default (NULL if not given)",
                  1,
                  3,
                  site -> Navigation.neighbour(site, -1)),
              fetching(
                  "lead",
                  "value [, offset [, default]]",
                  "The value offset rows later (1 if not given), or else the default (NULL if not given)",
                  1,
                  3,
                  site -> Navigation.neighbour(site, 1)),
              fetching(
                  "first_value",
                  "value",
                  "The value in the frame's first row",
                  1,
                  1,
                  site -> Navigation.inFrame(site, false)),
              fetching(
                  "last_value",
                  "value",
                  "The value in the frame's last row",
                  1,
                  1,
                  site -> Navigation.inFrame(site, true)),
              fetching(
                  "nth_value",
                  "value, n",
                  "The value in the frame's nth row, from 1",
                  2,
                  2,
                  site -> Navigation.inFrame(site, false))),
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

  /** How a function is called. */
  public String usage(String name) {
    Entry entry = entry(name);
    return entry.name() + "(" + entry.parameters() + ")";
  }

  /** What a function returns, in one line. */
  public String description(String name) {
    return entry(name).description();
  }

  /** A function that is not listed here is an aggregate. */
  static Computation computation(CallSite site) {
    Entry entry = ENTRIES.get(site.call().function().name());
    return entry == null ? new FrameAggregate(site) : entry.computation().apply(site);
  }

  /** Whether a call may read the rows of its partition that lie before the current piece. */
  static boolean looksBack(WindowCall call) {
    return !call.arguments().isEmpty() || !ENTRIES.containsKey(call.function().name());
  }

  private static Entry entry(String name) {
    Entry entry = ENTRIES.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION, "window function " + name + " does not exist");
    }
    return entry;
  }

  private static Entry ranking(
      String name, String description, Type result, Computation computation) {
    SignatureRule rule =
        (unused, arguments) ->
            arguments.isEmpty() ? new Signature(name, List.of(), result, true) : null;
    return new Entry(name, "", description, rule, site -> computation);
  }

  private static @Nullable Signature bucketing(String name, List<Type> arguments) {
    return arguments.size() == 1 && isCount(arguments.get(0))
        ? new Signature(name, List.of(Type.BIGINT), Type.BIGINT, true)
        : null;
  }

  /** A function of a value, a count of rows and a default, of which it may take only the first. */
  private static Entry fetching(
      String name,
      String parameters,
      String description,
      int least,
      int most,
      Function<CallSite, Computation> computation) {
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
                          name, List.of(type, Type.BIGINT, type).subList(0, given), type, true))
              .orElse(null);
        };
    return new Entry(name, parameters, description, rule, computation);
  }

  private static boolean isCount(Type type) {
    return type.isInteger() || type.equals(Type.NULL);
  }

  private record Entry(
      String name,
      String parameters,
      String description,
      SignatureRule rule,
      Function<CallSite, Computation> computation) {}

  /** Gives null for arguments that the function does not take. */
  private interface SignatureRule {
    @Nullable Signature apply(String name, List<Type> arguments);
  }
}
