package io.ogive.prelink;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Each kind of lambda, conversion and record method, and what they give. */
public final class Specimens implements Supplier<List<Object>> {
  private final String name = "specimen";

  record Empty() {}

  private record Mixed(
      boolean z, byte b, char c, short s, int i, long j, float f, double d, String text) {}

  private interface Greeter {
    Greeter PLAIN = () -> "hello";

    String word();

    default Greeter loud() {
      return () -> word() + mark();
    }

    private String mark() {
      return "!";
    }
  }

  @Override
  public List<Object> get() {
    List<Object> seen = new ArrayList<>();
    captures(seen, 1L << 40, 0.5, "text");
    references(seen);
    conversions(seen);
    records(seen);
    return seen;
  }

  private void captures(List<Object> seen, long wide, double half, String text) {
    List<Supplier<Object>> suppliers =
        List.of(
            () -> "none",
            () -> 7,
            () -> name,
            () -> text,
            () -> name + text,
            () -> wide + half + text,
            () -> (Object) half,
            Greeter.PLAIN.loud()::word);
    suppliers.forEach(supplier -> seen.add(supplier.get()));
    LongBinaryOperator scaled = (a, b) -> a * wide + b;
    seen.add(scaled.applyAsLong(2, 3));
    Set<Runnable> constants = new HashSet<>();
    for (int time = 0; time < 2; time++) {
      constants.add(() -> {});
    }
    seen.add(constants.size());
  }

  private void references(List<Object> seen) {
    Function<String, StringBuilder> constructor = StringBuilder::new;
    Supplier<Empty> nested = Empty::new;
    IntFunction<long[]> array = long[]::new;
    BiFunction<String, String, String> unbound = String::concat;
    Function<CharSequence, Integer> ofInterface = CharSequence::length;
    Function<String, String> hidden = this::named;
    Consumer<Object> resultDropped = seen::add;
    Consumer<String> wideResultDropped = Long::parseLong;
    wideResultDropped.accept("5");
    resultDropped.accept(constructor.apply("built").toString());
    seen.addAll(
        List.of(
            nested.get().toString(),
            array.apply(3).length,
            unbound.apply("a", "b"),
            ofInterface.apply("four"),
            hidden.apply("a ")));
  }

  private String named(String prefix) {
    return prefix + name;
  }

  @SuppressWarnings("unchecked") // To pass what the lambda's parameter must refuse.
  private static void conversions(List<Object> seen) {
    IntToLongFunction widened = Long::reverse;
    IntFunction<String> boxed = Objects::toString;
    Function<Integer, Long> unboxedAndWidened = Long::reverse;
    ToIntFunction<Character> letter = Integer::signum;
    ToDoubleFunction<String> widenedResult = String::length;
    IntUnaryOperator genericResult = List.of(4, 5)::get;
    DoubleSupplier genericWidened = Optional.of(1.5f)::get;
    Predicate<Boolean> flag = Boolean::booleanValue;
    seen.addAll(
        List.of(
            widened.applyAsLong(-2),
            boxed.apply(6),
            unboxedAndWidened.apply(1),
            letter.applyAsInt('x'),
            widenedResult.applyAsDouble("abc"),
            genericResult.applyAsInt(1),
            genericWidened.getAsDouble(),
            flag.test(true)));
    Function<String, String> typed = String::valueOf;
    try {
      seen.add(((Function<Object, String>) (Function<?, ?>) typed).apply(1));
    } catch (ClassCastException refused) {
      seen.add("refused");
    }
  }

  private static void records(List<Object> seen) {
    List<Object> values = new ArrayList<>(List.of(new Empty(), new Empty(), "no record"));
    for (double d : new double[] {0.0, -0.0, Double.NaN, Double.NaN}) {
      values.add(new Mixed(true, (byte) -1, 'c', (short) 2, 3, 1L << 33, 1, d, null));
      values.add(new Mixed(false, (byte) 1, 'd', (short) 2, 3, 4, (float) d, 1, "text"));
    }
    for (Object value : values) {
      seen.add(value + " " + value.hashCode());
      values.forEach(other -> seen.add(value.equals(other)));
    }
  }
}
