package io.ogive.exec.scan;

import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.ZoneMap;
import org.jspecify.annotations.Nullable;

/** The {@link OrderKeys order keys} from {@code minimum} to {@code maximum}; none if they cross. */
record OrderKeyRange(long minimum, long maximum) {
  static final OrderKeyRange EMPTY = new OrderKeyRange(Long.MAX_VALUE, Long.MIN_VALUE);

  /** The keys of the values between two boxed ones, either of which may be unknown. */
  static OrderKeyRange between(@Nullable Object minimum, @Nullable Object maximum) {
    return new OrderKeyRange(
        minimum == null ? Long.MIN_VALUE : OrderKeys.of(minimum),
        maximum == null ? Long.MAX_VALUE : OrderKeys.of(maximum));
  }

  static OrderKeyRange below(long key, boolean inclusive) {
    if (inclusive) {
      return new OrderKeyRange(Long.MIN_VALUE, key);
    }
    return key == Long.MIN_VALUE ? EMPTY : new OrderKeyRange(Long.MIN_VALUE, key - 1);
  }

  static OrderKeyRange above(long key, boolean inclusive) {
    if (inclusive) {
      return new OrderKeyRange(key, Long.MAX_VALUE);
    }
    return key == Long.MAX_VALUE ? EMPTY : new OrderKeyRange(key + 1, Long.MAX_VALUE);
  }

  OrderKeyRange intersect(OrderKeyRange other) {
    return new OrderKeyRange(Math.max(minimum, other.minimum), Math.min(maximum, other.maximum));
  }

  boolean overlaps(ZoneMap bounds) {
    return Math.max(minimum, bounds.minimum()) <= Math.min(maximum, bounds.maximum());
  }

  boolean contains(ZoneMap bounds) {
    return minimum <= bounds.minimum() && bounds.maximum() <= maximum;
  }
}
