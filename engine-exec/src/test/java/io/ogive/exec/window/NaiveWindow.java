package io.ogive.exec.window;

import com.google.common.collect.Iterables;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Values;
import io.ogive.exec.sort.RandomTable;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A window's value for one row, straight from the definitions. */
final class NaiveWindow {
  private final List<List<Object>> rows;
  private final List<SortKey> order;
  private final int current;
  private final int[] groups;

  NaiveWindow(List<List<Object>> sortedPartition, List<SortKey> order, List<Object> row) {
    this.rows = sortedPartition;
    this.order = order;
    this.current = rows.indexOf(row);
    this.groups = new int[rows.size()];
    Comparator<List<Object>> peers = RandomTable.comparator(order);
    for (int i = 1; i < groups.length; i++) {
      groups[i] = groups[i - 1] + (peers.compare(rows.get(i - 1), rows.get(i)) == 0 ? 0 : 1);
    }
  }

  Object valueOf(WindowCall call) {
    long before = count(i -> groups[i] < groups[current]);
    return switch (call.function().name()) {
      case "row_number" -> current + 1L;
      case "rank" -> before + 1;
      case "dense_rank" -> groups[current] + 1L;
      case "percent_rank" -> rows.size() == 1 ? 0.0 : (double) before / (rows.size() - 1);
      case "cume_dist" -> (double) count(i -> groups[i] <= groups[current]) / rows.size();
      case "ntile" -> bucket((Long) argument(call, 0, 0));
      case "lag" -> neighbour(call, -1);
      case "lead" -> neighbour(call, 1);
      default -> overFrame(call);
    };
  }

  private long count(IntPredicate test) {
    return IntStream.range(0, rows.size()).filter(test).count();
  }

  /** Deals the rows out in turn to find the sizes of the buckets. */
  private Object bucket(Long buckets) {
    return buckets == null
        ? null
        : IntStream.range(0, rows.size())
            .mapToLong(i -> i % buckets + 1)
            .sorted()
            .toArray()[current];
  }

  private Object neighbour(WindowCall call, int direction) {
    Long offset = (Long) argument(call, 1, current);
    if (offset == null) {
      return null;
    }
    int other = current + direction * offset.intValue();
    return other >= 0 && other < rows.size()
        ? argument(call, 0, other)
        : argument(call, 2, current);
  }

  private Object overFrame(WindowCall call) {
    WindowFrame frame = call.frame();
    List<Object> values =
        IntStream.range(0, rows.size())
            .filter(
                i ->
                    side(i, frame.unit(), frame.start()) >= 0
                        && side(i, frame.unit(), frame.end()) <= 0)
            .filter(
                i ->
                    call.filter() == null
                        || Objects.equals(rows.get(i).get(call.filter().id()), 1L))
            .mapToObj(i -> argument(call, 0, i))
            .toList();
    List<Object> known = values.stream().filter(Objects::nonNull).toList();
    return switch (call.function().name()) {
      case "first_value" -> Iterables.getFirst(values, null);
      case "last_value" -> Iterables.getLast(values, null);
      case "nth_value" ->
          argument(call, 1, current) instanceof Long n
              ? Iterables.get(values, n.intValue() - 1, null)
              : null;
      case "count" -> (long) known.size();
      case "min" -> known.stream().min(Values::compare).orElse(null);
      case "max" -> known.stream().max(Values::compare).orElse(null);
      case "sum" -> known.stream().map(NaiveWindow::exact).reduce(BigInteger::add).orElse(null);
      default -> throw new AssertionError(call);
    };
  }

  /** Whether a row is before a bound, on it or after it. */
  private int side(int row, WindowFrame.Unit unit, WindowFrame.Bound bound) {
    if (!bound.kind().hasOffset() && bound.kind() != WindowFrame.Kind.CURRENT_ROW) {
      return bound.kind() == WindowFrame.Kind.UNBOUNDED_PRECEDING ? 1 : -1;
    }
    long offset =
        bound.offset() instanceof Literal literal ? ((Number) literal.value()).longValue() : 0;
    offset *= bound.kind() == WindowFrame.Kind.PRECEDING ? -1 : 1;
    if (unit == WindowFrame.Unit.ROWS) {
      return Long.compare(row, current + offset);
    }
    if (unit == WindowFrame.Unit.GROUPS || bound.offset() == null) {
      return Long.compare(groups[row], groups[current] + offset);
    }
    SortKey key = order.get(0);
    Object own = rows.get(current).get(key.column().id());
    Object other = rows.get(row).get(key.column().id());
    if (own == null || other == null) {
      return Integer.compare(groups[row], groups[current]);
    }
    int direction = key.descending() ? -1 : 1;
    if (own instanceof Double number) {
      return direction * Values.compare(other, number + (double) (direction * offset));
    }
    return direction
        * exact(other).compareTo(exact(own).add(BigInteger.valueOf(direction * offset)));
  }

  private static BigInteger exact(Object number) {
    return number instanceof BigInteger wide ? wide : BigInteger.valueOf((Long) number);
  }

  private Object argument(WindowCall call, int index, int row) {
    return rows.get(row).get(call.arguments().get(index).id());
  }
}
