package io.ogive.optimizer.sql.ast;

import io.ogive.core.error.SqlPosition;
import java.util.ArrayList;
import java.util.List;

/** An expression, a query or an item of FROM. */
public sealed interface Node permits Expr, Query, TableRef {
  SqlPosition position();

  /** The nodes directly beneath it. */
  default List<? extends Node> children() {
    return List.of();
  }

  /** This node and all beneath it, parents first. It needs no stack, however high the tree is. */
  default List<Node> descendants() {
    List<Node> all = new ArrayList<>(List.of(this));
    for (int next = 0; next < all.size(); next++) {
      all.addAll(all.get(next).children());
    }
    return all;
  }
}
