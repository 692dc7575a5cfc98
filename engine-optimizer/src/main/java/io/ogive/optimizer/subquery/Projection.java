package io.ogive.optimizer.subquery;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.logical.Relation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds columns to a relation. */
public final class Projection {
  private Projection() {}

  /** The input's columns, followed by those of the computed ones that it lacks. */
  public static Relation extend(Relation input, Map<Column, ? extends Expression> computed) {
    Map<Column, Expression> all = new LinkedHashMap<>();
    input.outputs().forEach(column -> all.put(column, column));
    int passed = all.size();
    computed.forEach(all::putIfAbsent);
    return all.size() == passed
        ? input
        : new Relation.Project(input, List.copyOf(all.values()), List.copyOf(all.keySet()));
  }
}
