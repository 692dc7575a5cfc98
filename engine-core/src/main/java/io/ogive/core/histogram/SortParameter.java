package io.ogive.core.histogram;

import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.List;

/** The order in which values are laid out before they are cut into buckets. */
public enum SortParameter {
  /** V: ascending values. */
  VALUE;

  List<ValueCount> arrange(List<ValueCount> values) {
    List<ValueCount> sorted = new ArrayList<>(values);
    sorted.sort((left, right) -> Values.compare(left.value(), right.value()));
    return sorted;
  }
}
