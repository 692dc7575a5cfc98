package io.ogive.exec.join.hash;

import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** The tables that the joins in the step of one run of a recursion keep between its rounds. */
public final class RetainedTables implements AutoCloseable {
  private final IdentityHashMap<PlanNode, RetainedTable> tables = new IdentityHashMap<>();

  /** The place for a join's table. Its context is made when the join first runs. */
  public synchronized RetainedTable of(PlanNode join, Supplier<OperatorContext> newContext) {
    return tables.computeIfAbsent(join, first -> new RetainedTable(newContext.get()));
  }

  @Override
  public synchronized void close() {
    tables.values().forEach(RetainedTable::close);
    tables.clear();
  }
}
