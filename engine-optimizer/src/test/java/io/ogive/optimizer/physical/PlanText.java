package io.ogive.optimizer.physical;

import io.ogive.core.plan.Filter;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.TableScan;
import java.util.stream.Collectors;

/** A plan on one line, with its filters and join types. */
final class PlanText {
  private PlanText() {}

  static String of(PlanNode node) {
    Operation operation = node.operation();
    if (operation instanceof TableScan scan) {
      return scan.table() + (scan.filters().isEmpty() ? "" : scan.filters().toString());
    }
    String head = operation.name();
    if (operation instanceof HashJoin join) {
      head = join.type().toString();
    } else if (operation instanceof NestedLoopJoin join) {
      head = "loop " + join.type();
    } else if (operation instanceof RangeJoin join) {
      head = "range " + join.type();
    } else if (operation instanceof Filter filter) {
      head = "Filter[" + filter.condition() + "]";
    }
    return node.inputs().stream()
        .map(PlanText::of)
        .collect(Collectors.joining(", ", head + "(", ")"));
  }
}
