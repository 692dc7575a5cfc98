package io.ogive.exec.memory;

/** All the memory of one query, which others must not starve. Safe for many threads. */
public final class QueryMemory {
  /** The least buffers with which some dozens of operators can spill: small beside any heap. */
  static final long MOST_OVERDRAWN = 4 << 20;

  private final MemoryBudget budget;
  private long held;
  private long overdrawn;

  public QueryMemory(MemoryBudget budget) {
    this.budget = budget;
  }

  public MemoryAccount newAccount(String operator) {
    return new MemoryAccount(this, operator);
  }

  MemoryBudget budget() {
    return budget;
  }

  /** Required memory may overdraw the budget, but only if the query would fit were it alone. */
  synchronized boolean tryTake(long bytes, long heldByOperator, boolean required) {
    if (!budget.tryTake(bytes, heldByOperator, required)) {
      if (!required || held + bytes > budget.limit() || overdrawn + bytes > MOST_OVERDRAWN) {
        return false;
      }
      budget.overdraw(bytes);
      overdrawn += bytes;
    }
    held += bytes;
    return true;
  }

  synchronized void giveBack(long bytes) {
    budget.giveBack(bytes);
    held -= bytes;
    overdrawn = Math.max(0, overdrawn - bytes);
  }
}
