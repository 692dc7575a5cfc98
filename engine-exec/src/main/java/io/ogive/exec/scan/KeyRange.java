package io.ogive.exec.scan;

import io.ogive.storage.column.Bounds;
import io.ogive.storage.column.OrderKeys;
import org.jspecify.annotations.Nullable;

/** The {@link OrderKeys order keys} from {@code minimum} to {@code maximum}; none if they cross. */
record KeyRange(long minimum, long maximum) {
  static final KeyRange EMPTY = new KeyRange(Long.MAX_VALUE, Long.MIN_VALUE);

  /** The keys of the values between two boxed ones, either of which may be unknown. */
  static KeyRange between(@Nullable Object minimum, @Nullable Object maximum) {
    return new KeyRange(
        minimum == null ? Long.MIN_VALUE : OrderKeys.of(minimum),
        maximum == null ? Long.MAX_VALUE : OrderKeys.of(maximum));
  }

  static KeyRange below(long key, boolean inclusive) {
    if (inclusive) {
      return new KeyRange(Long.MIN_VALUE, key);
    }
    return key == Long.MIN_VALUE ? EMPTY : new KeyRange(Long.MIN_VALUE, key - 1);
  }

  static KeyRange above(long key, boolean inclusive) {
    if (inclusive) {
      return new KeyRange(key, Long.MAX_VALUE);
    }
    return key == Long.MAX_VALUE ? EMPTY : new KeyRange(key + 1, Long.MAX_VALUE);
  }

  KeyRange intersect(KeyRange other) {
    return new KeyRange(Math.max(minimum, other.minimum), Math.min(maximum, other.maximum));
  }

  boolean overlaps(Bounds bounds) {
    return Math.max(minimum, bounds.minimum()) <= Math.min(maximum, bounds.maximum());
  }

  boolean contains(Bounds bounds) {
    return minimum <= bounds.minimum() && bounds.maximum() <= maximum;
  }
}
