package io.ogive.core.plan;

import io.ogive.core.expression.Column;

/** One column of an order. */
public record SortKey(Column column, boolean descending, boolean nullsFirst) {
  @Override
  public String toString() {
    String nulls = nullsFirst ? " NULLS FIRST" : " NULLS LAST";
    return column + (descending ? " DESC" : "") + (nullsFirst == descending ? "" : nulls);
  }
}
