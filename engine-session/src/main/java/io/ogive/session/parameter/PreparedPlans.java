package io.ogive.session.parameter;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.command.ParameterUse;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Type;
import io.ogive.session.PreparedPlan;
import io.ogive.session.Session;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plans of one prepared statement: the general one, and those for particular types. */
public final class PreparedPlans {
  /** A statement sees few combinations of types, though each size of BigDecimal is one. */
  private static final int MOST_KEPT = 64;

  /** The failures that the types of the values may cure, as in {@code FROM (SELECT ? AS x)}. */
  private static final ImmutableSet<ErrorCode> TYPING_FAILURES =
      ImmutableSet.of(ErrorCode.TYPE_MISMATCH, ErrorCode.UNKNOWN_FUNCTION, ErrorCode.CANNOT_CAST);

  private final Session session;
  private final ClientSql sql;
  private final int mostParameters;
  private final Map<List<Type>, PreparedPlan> hinted = new LinkedHashMap<>();
  private @Nullable PreparedPlan general;

  /** A plan, and values in the types of its parameters. */
  public record Bound(PreparedPlan plan, List<@Nullable Object> values, List<String> warnings) {}

  /** Plans the statement, unless that takes the types of its values. */
  public PreparedPlans(Session session, ClientSql sql) {
    this.session = session;
    this.sql = sql;
    this.mostParameters = (int) sql.text().chars().filter(character -> character == '?').count();
    planAfresh();
  }

  private PreparedPlan prepare(List<Type> hints) {
    return sql.locating(() -> session.prepare(sql.text(), hints));
  }

  private void planAfresh() {
    hinted.clear();
    try {
      general = prepare(List.of());
    } catch (OgiveException failure) {
      if (mostParameters == 0 || !TYPING_FAILURES.contains(failure.code())) {
        throw failure;
      }
      general = null;
    }
  }

  /** Forgets the plans, and says whether a changed table has given the parameters other types. */
  public boolean refresh() {
    PreparedPlan before = general;
    planAfresh();
    return before == null
        || general == null
        || !before.parameterTypes().equals(general.parameterTypes());
  }

  /** The plan in which each {@code ?} has the type of what it meets. */
  public PreparedPlan general() {
    return general != null ? general : prepare(List.of());
  }

  /** The number of parameters, or a bound on it if there is no general plan. */
  public int capacity() {
    return general == null ? mostParameters : general.parameterTypes().size();
  }

  /** Finds a plan that is right for the values. An element is null where none was set. */
  public Bound bind(@Nullable Literal[] given) {
    @Nullable Literal[] owned = new Literal[given.length];
    Settings settings = session.settings();
    boolean offClock = false;
    PreparedPlan plan = general;
    if (plan == null) {
      for (int index = 0; index < given.length; index++) {
        Literal value = given[index];
        owned[index] =
            value == null
                    || value.value() == null
                    || value.value() instanceof String
                    || value.value() instanceof Bytes
                ? null
                : BoundMoments.meeting(Type.NULL, value, settings);
      }
      plan = planFor(owned);
    }
    // A type given to one parameter can change what another meets, so this repeats until all fit.
    while (true) {
      List<Type> types = plan.parameterTypes();
      List<ParameterUse> uses = plan.planned().uses();
      List<@Nullable Object> values = new ArrayList<>(types.size());
      for (int index = 0; index < types.size(); index++) {
        Literal value = index < given.length ? given[index] : null;
        if (value == null) {
          throw new OgiveException(
              ErrorCode.WRONG_PARAMETERS,
              "parameter " + (sql.writtenIndex(index) + 1) + " has no value");
        }
        try {
          offClock |= BoundMoments.isOffClock(types.get(index), value, settings);
          value = BoundMoments.meeting(types.get(index), value, settings);
          Literal fitted =
              owned[index] != null
                  ? owned[index]
                  : ParameterCoercion.fit(
                      value, types.get(index), uses.get(index), settings.get(Settings.TIMEZONE));
          if (fitted == null) {
            owned[index] = ParameterCoercion.forOwnPlan(value, types.get(index));
          } else {
            values.add(fitted.value());
          }
        } catch (OgiveException failure) {
          throw aboutParameter(sql.writtenIndex(index) + 1, failure);
        }
      }
      if (values.size() == types.size()) {
        return new Bound(
            plan,
            values,
            offClock && plan.planned().readsClock()
                ? List.of(BoundMoments.MIXED_CLOCKS)
                : List.of());
      }
      plan = planFor(owned);
    }
  }

  /** The same failure, with the parameter's number. */
  public static OgiveException aboutParameter(int number, OgiveException failure) {
    return new OgiveException(
        failure.code(), "parameter " + number + ": " + failure.problem(), failure);
  }

  private PreparedPlan planFor(@Nullable Literal[] owned) {
    List<Type> hints = new ArrayList<>(owned.length);
    for (Literal value : owned) {
      hints.add(value == null ? Type.NULL : value.type());
    }
    if (hinted.size() == MOST_KEPT && !hinted.containsKey(hints)) {
      hinted.remove(hinted.keySet().iterator().next());
    }
    return hinted.computeIfAbsent(hints, this::prepare);
  }
}
