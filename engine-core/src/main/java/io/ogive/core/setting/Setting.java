package io.ogive.core.setting;

import com.google.common.primitives.Longs;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A named value that users can change.
 *
 * @param expected what a valid value looks like, for the error that refuses another
 * @param parser gives nothing for text that is not a valid value
 */
public record Setting<T>(
    String name,
    Setting.Scope scope,
    T defaultValue,
    String expected,
    Function<String, Optional<T>> parser) {
  /** Whom a change affects. */
  public enum Scope {
    /** The connection that makes it. */
    SESSION,
    /** Every connection to the database. */
    DATABASE,
    /** The connection, which fixes the value when it opens. */
    CONNECT
  }

  static Setting<Boolean> flag(String name, Scope scope, boolean defaultValue) {
    return new Setting<>(
        name,
        scope,
        defaultValue,
        "true or false",
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "on" -> Optional.of(true);
              case "false", "off" -> Optional.of(false);
              default -> Optional.empty();
            });
  }

  static Setting<Long> integer(String name, long defaultValue, long least, long most) {
    return new Setting<>(
        name,
        Scope.SESSION,
        defaultValue,
        least == Long.MIN_VALUE ? "an integer" : "an integer from " + least + " to " + most,
        text ->
            Optional.ofNullable(Longs.tryParse(text))
                .filter(value -> value >= least && value <= most));
  }

  /** A size whose default is a share of the heap, in whole megabytes. */
  static Setting<ByteSize> size(String name, double shareOfHeap) {
    long megabytes = Math.max(1, (long) (Runtime.getRuntime().maxMemory() * shareOfHeap) >> 20);
    return new Setting<>(
        name,
        Scope.DATABASE,
        new ByteSize(megabytes << 20),
        "a size such as '256MB'",
        text -> ByteSize.parse(text).filter(size -> size.bytes() > 0));
  }

  /** One of an enum's constants, each spelt as its {@code toString}. */
  static <E extends Enum<E>> Setting<E> choice(String name, E defaultValue) {
    List<E> choices = List.of(defaultValue.getDeclaringClass().getEnumConstants());
    return new Setting<>(
        name,
        Scope.SESSION,
        defaultValue,
        choices.stream().map(E::toString).collect(Collectors.joining(", ", "one of ", "")),
        text ->
            choices.stream().filter(each -> each.toString().equalsIgnoreCase(text)).findFirst());
  }

  T parse(String text) {
    return parser
        .apply(text.strip())
        .orElseThrow(
            () ->
                new OgiveException(
                    ErrorCode.INVALID_ARGUMENT,
                    "'" + text + "' is not a valid " + name + ": expected " + expected));
  }
}
