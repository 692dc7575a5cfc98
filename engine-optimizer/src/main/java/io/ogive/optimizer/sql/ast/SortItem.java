package io.ogive.optimizer.sql.ast;

import com.google.common.collect.Lists;
import io.ogive.core.expression.Signature;
import java.util.List;

/** A key of an ORDER BY. */
public record SortItem(Expr key, Signature.Direction direction) {
  public static List<Expr> keys(List<SortItem> items) {
    return Lists.transform(items, SortItem::key);
  }

  public static List<Signature.Direction> directions(List<SortItem> items) {
    return List.copyOf(Lists.transform(items, SortItem::direction));
  }
}
