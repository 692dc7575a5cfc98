package io.ogive.formats.csv.detect;

import com.google.common.collect.ImmutableList;
import io.ogive.core.type.FastValueReader;
import io.ogive.formats.csv.read.ExampleValue;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the dates of a column that are not written as ISO's say about the order of their numbers.
 */
public final class DateProfile {
  /** Spreadsheets put the years 30 to 69 in one century, and PostgreSQL and POSIX in the next. */
  private static final int FIRST_DISPUTED_YEAR = 30;

  private static final int LAST_DISPUTED_YEAR = 69;
  private static final ImmutableList<DateOrder> ORDERS = ImmutableList.copyOf(DateOrder.values());

  private final DateScanner scanner = new DateScanner();
  private final boolean orderGiven;
  private final Supplier<ExampleValue> current;

  /** For each order, the first date that it cannot explain. */
  private final Map<DateOrder, ExampleValue> against = new EnumMap<>(DateOrder.class);

  private final long[] days = new long[ORDERS.size()];
  private boolean normalized;
  private boolean zoned;
  private @Nullable ExampleValue offset;
  private boolean allDotted = true;
  private @Nullable ExampleValue doubtful;
  private @Nullable ExampleValue shortYear;
  private @Nullable ExampleValue disputedYear;

  /** {@code current} gives the value that is being classified. */
  DateProfile(boolean orderGiven, Supplier<ExampleValue> current) {
    this.orderGiven = orderGiven;
    this.current = current;
  }

  /** The shape of a date or a time, or null. */
  @Nullable ValueShape classify(byte[] bytes, int start, int end) {
    if (!scanner.scan(bytes, start, end) || (scanner.hasDate() && !noteDate())) {
      return null;
    }
    normalized = true;
    zoned |= scanner.hasZone();
    offset = offset == null && scanner.hasOffset() ? current.get() : offset;
    if (scanner.hasDate()) {
      return scanner.hasTime() ? ValueShape.TIMESTAMP : ValueShape.DATE;
    }
    return scanner.hasBareMinutes() ? ValueShape.BARE_MINUTES : ValueShape.TIME;
  }

  /** Says whether the scanned date is one in some order. */
  private boolean noteDate() {
    DateOrder evident = scanner.evidentOrder();
    if (evident == null ? !noteOrders() : scanner.day(evident) == FastValueReader.NONE) {
      return false;
    }
    if (scanner.hasShortYear()) {
      shortYear = shortYear == null ? current.get() : shortYear;
      if (disputedYear == null && isDisputed(scanner.year(DateOrder.DMY))) {
        disputedYear = current.get();
      }
    }
    return true;
  }

  private boolean noteOrders() {
    // 12-03-11 and 1.2.10 are part numbers and versions more often than dates.
    boolean usual =
        !scanner.hasShortYear()
            || scanner.separator() == '/'
            || (scanner.separator() == '.' && scanner.isAllPairs());
    long found = FastValueReader.NONE;
    boolean differs = false;
    for (int at = 0; at < days.length; at++) {
      DateOrder order = ORDERS.get(at);
      boolean plausible =
          orderGiven
              || (usual
                  && (order != DateOrder.YMD
                      || (scanner.isAllPairs() && !isDisputed(scanner.year(order)))));
      days[at] = plausible ? scanner.day(order) : FastValueReader.NONE;
      if (days[at] != FastValueReader.NONE) {
        differs |= found != FastValueReader.NONE && found != days[at];
        found = days[at];
      }
    }
    if (found == FastValueReader.NONE) {
      return false;
    }
    for (int at = 0; at < days.length; at++) {
      if (days[at] == FastValueReader.NONE && !against.containsKey(ORDERS.get(at))) {
        against.put(ORDERS.get(at), current.get());
      }
    }
    doubtful = doubtful == null && differs ? current.get() : doubtful;
    allDotted &= scanner.separator() == '.';
    return true;
  }

  private static boolean isDisputed(int year) {
    return year >= FIRST_DISPUTED_YEAR && year <= LAST_DISPUTED_YEAR;
  }

  void merge(DateProfile other) {
    other.against.forEach((order, example) -> against.merge(order, example, ExampleValue::earlier));
    normalized |= other.normalized;
    zoned |= other.zoned;
    offset = ExampleValue.earlier(offset, other.offset);
    allDotted &= other.allDotted;
    doubtful = ExampleValue.earlier(doubtful, other.doubtful);
    shortYear = ExampleValue.earlier(shortYear, other.shortYear);
    disputedYear = ExampleValue.earlier(disputedYear, other.disputedYear);
  }

  /** Whether some value is not in the plain spelling. */
  public boolean isNormalized() {
    return normalized;
  }

  /** Whether some time states its zone, if only by a Z. */
  boolean isZoned() {
    return zoned;
  }

  /** A time with an offset in digits. */
  Optional<ExampleValue> offset() {
    return Optional.ofNullable(offset);
  }

  /** The orders that explain every date. */
  List<DateOrder> orders() {
    return ORDERS.stream().filter(order -> !against.containsKey(order)).toList();
  }

  Optional<ExampleValue> against(DateOrder order) {
    return Optional.ofNullable(against.get(order));
  }

  /** The date that ruled out the last order, when none is left. */
  ExampleValue contradiction() {
    return against.values().stream().reduce(ExampleValue::later).orElseThrow();
  }

  /** Whether points part the numbers, as they do only where the day comes first. */
  boolean isDotted() {
    return allDotted;
  }

  /** A date that depends on the order. */
  Optional<ExampleValue> doubtful() {
    return Optional.ofNullable(doubtful);
  }

  Optional<ExampleValue> shortYear() {
    return Optional.ofNullable(shortYear);
  }

  /** A date that ends in two digits on whose century conventions differ. */
  Optional<ExampleValue> disputedYear() {
    return Optional.ofNullable(disputedYear);
  }
}
