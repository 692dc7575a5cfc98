package io.ogive.optimizer.sql.binder.typing;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The session's time zone, as one statement uses it. The zone is written into each cast and call
 * that needs it, so an expression means the same wherever it is later evaluated.
 */
public final class SessionZone {
  private @Nullable Zone zone;
  private int reads;
  private int clockReads;

  public SessionZone(Settings settings) {
    zone = settings.isSet(Settings.TIMEZONE) ? settings.get(Settings.TIMEZONE) : null;
  }

  /** How often what has been bound so far would have come out otherwise in another zone. */
  public int reads() {
    return reads;
  }

  /** How many calls so far read the clock. */
  public int clockReads() {
    return clockReads;
  }

  public boolean isUtc() {
    return zone == null || zone.isUtc();
  }

  /** Binds something as a session does that has set no zone. */
  public <T> T whileUnset(Supplier<T> binding) {
    Zone own = zone;
    zone = null;
    try {
      return binding.get();
    } finally {
      zone = own;
    }
  }

  /** A result's columns, which write their instants in the zone. */
  public List<ColumnDefinition> shown(List<ColumnDefinition> columns) {
    Zone own = zone;
    return own == null
        ? columns
        : columns.stream().map(column -> column.withType(column.type().inZone(own))).toList();
  }

  /** A file's options, with the zone unless they name their own. */
  public Map<String, String> fileOptions(Map<String, String> given) {
    Map<String, String> all = new HashMap<>(given);
    if (zone != null) {
      all.putIfAbsent(Settings.TIMEZONE.name(), zone.toString());
    }
    return all;
  }

  void noteClock() {
    clockReads++;
  }

  /** The zone, for something that depends on it. */
  public Zone read() {
    reads++;
    return zone == null ? Zone.UTC : zone;
  }

  /** Whether there is one, for something that depends on that. */
  boolean readIsSet() {
    reads++;
    return zone != null;
  }

  Literal argument() {
    return new Literal(Type.VARCHAR, ZoneNames.nameOf(read()));
  }

  Object parse(Type type, String text) {
    boolean local = type.hasZone() ? !ValueParser.statesZone(text) : type.holdsInstants();
    return ValueParser.parse(local ? type.inZone(read()) : type, text);
  }

  /** The function, which gets its instants in the zone if it writes values of any type as text. */
  public Signature writing(Signature function) {
    boolean writes = function.result().isJson() || function.name().equals("array_to_string");
    return writes && function.parameters().stream().anyMatch(Type::holdsInstants) && !read().isUtc()
        ? function.inZone(read())
        : function;
  }

  /** A cast, by way of the zone if it is between an instant and anything else. */
  Cast cast(Expression value, Type type, Cast.Mode mode, UnaryOperator<Expression> fold) {
    Type from = value.type();
    if (!needsZone(from, type) || read().isUtc()) {
      return new Cast(value, type, mode);
    }
    Expression zoned = value;
    for (Type end : List.of(from, type)) {
      if (end.holdsInstants()) {
        zoned = fold.apply(new Cast(zoned, end.computed().inZone(read()), mode));
      }
    }
    return new Cast(zoned, type, mode);
  }

  private static boolean needsZone(Type from, Type to) {
    if (from.isNested()
        && from.kind() == to.kind()
        && from.components().size() == to.components().size()) {
      return IntStream.range(0, to.components().size())
          .anyMatch(
              i ->
                  needsZone(
                      from.components().get(Types.sourceField(from, to, i)),
                      to.components().get(i)));
    }
    return from.holdsInstants() != to.holdsInstants() && !from.equals(Type.NULL);
  }
}
