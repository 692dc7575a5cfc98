package io.ogive.core.type;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A boxed array or struct.
 *
 * @param items its elements or fields, each boxed for its own layout
 */
public record NestedValue(Layout layout, List<@Nullable Object> items)
    implements Comparable<NestedValue> {
  public static NestedValue array(List<? extends @Nullable Object> elements) {
    return new NestedValue(Layout.ARRAY, Collections.<@Nullable Object>unmodifiableList(elements));
  }

  public static NestedValue struct(List<? extends @Nullable Object> fields) {
    return new NestedValue(Layout.STRUCT, Collections.<@Nullable Object>unmodifiableList(fields));
  }

  /**
   * Item by item, as in PostgreSQL: NULL equals NULL and follows all else, and a prefix is less.
   */
  @Override
  public int compareTo(NestedValue other) {
    for (int i = 0; i < Math.min(items.size(), other.items.size()); i++) {
      Object left = items.get(i);
      Object right = other.items.get(i);
      int order =
          left == null || right == null
              ? Boolean.compare(left == null, right == null)
              : Values.compare(left, right);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(items.size(), other.items.size());
  }
}
