package io.ogive.exec.join.hash;

import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.pipeline.OperatorContext;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one join share over the rounds of a recursion: a context, and the first table
 * that one of them builds without spilling. No run changes that table.
 */
public final class RetainedTable implements AutoCloseable {
  /** The table is null if the join can return no row. */
  record Built(@Nullable JoinTable table, BuildSummary summary) {}

  private final OperatorContext context;
  private volatile @Nullable Built built;

  /** Takes over the context, which holds the table's memory. */
  public RetainedTable(OperatorContext context) {
    this.context = context;
  }

  public OperatorContext context() {
    return context;
  }

  /** Whether a run has no more need of its right input. */
  public boolean isBuilt() {
    return built != null;
  }

  @Nullable Built built() {
    return built;
  }

  /** Says whether the table was taken. If so, its memory stays reserved until this is closed. */
  synchronized boolean offer(Built candidate) {
    if (built != null) {
      return false;
    }
    built = candidate;
    return true;
  }

  @Override
  public void close() {
    built = null;
    context.close();
  }
}
