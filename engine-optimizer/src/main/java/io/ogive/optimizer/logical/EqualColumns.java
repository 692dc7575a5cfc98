package io.ogive.optimizer.logical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The classes of columns that a set of equalities makes equal. */
public final class EqualColumns {
  private final Map<Column, List<Column>> classes = new LinkedHashMap<>();

  /** Whether the condition is {@code column = column}. */
  public static boolean isEquality(Expression condition) {
    return condition instanceof Comparison comparison
        && comparison.kind() == Comparison.Kind.EQUAL
        && comparison.left() instanceof Column
        && comparison.right() instanceof Column;
  }

  /** Takes note of a condition for which {@link #isEquality} holds. */
  public void add(Expression equality) {
    Column left = (Column) equality.operands().get(0);
    Column right = (Column) equality.operands().get(1);
    List<Column> merged = classes.computeIfAbsent(left, column -> new ArrayList<>(List.of(column)));
    if (!merged.contains(right)) {
      for (Column member : classOf(right)) {
        merged.add(member);
        classes.put(member, merged);
      }
    }
  }

  /** The column and all that equal it. */
  public List<Column> classOf(Column column) {
    return classes.getOrDefault(column, List.of(column));
  }

  public List<List<Column>> classes() {
    return classes.entrySet().stream()
        .filter(entry -> entry.getValue().get(0).equals(entry.getKey()))
        .map(entry -> List.copyOf(entry.getValue()))
        .toList();
  }
}
