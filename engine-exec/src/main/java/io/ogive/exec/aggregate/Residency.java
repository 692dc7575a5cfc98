package io.ogive.exec.aggregate;

import io.ogive.exec.memory.Reservation;

/**
 * Decides which groups of one table stay in memory: those that come first, until memory is refused.
 *
 * <p>A key that has once been turned away is never admitted later. So a resident group has seen all
 * of its rows that came to this table.
 */
final class Residency implements AutoCloseable {
  /** A table may always hold as much as two vectors of a batch, so every pass makes progress. */
  static final long UNRESERVED_BYTES = 32 << 10;

  private final Reservation memory;
  private final boolean divisible;
  private boolean full;

  /** {@code divisible} says whether another round of partitioning could part the groups. */
  Residency(Reservation memory, boolean divisible) {
    this.memory = memory;
    this.divisible = divisible;
  }

  /** Whether a batch may be added without looking which of its keys are new. */
  boolean admitsAll(Groups resident, int rows) {
    return !full && resident.canAdd(rows) && reserve(resident.bytesToAdd(rows));
  }

  /**
   * How many of some rows, none of whose groups is resident, may be added. None means never again.
   */
  int admit(Groups resident, int rows) {
    for (int count = rows; count > 0; count /= 2) {
      if (admitsAll(resident, count)) {
        return count;
      }
    }
    full |= resident.size() > 0;
    return full ? 0 : 1;
  }

  /** Whether the groups may stay now that their text has grown. If not, none is admitted again. */
  boolean retains(Groups resident) {
    if (reserve(resident.bytes())) {
      return true;
    }
    if (resident.size() <= 1 || !divisible) {
      memory.require(resident.bytes());
      return true;
    }
    full = true;
    return false;
  }

  private boolean reserve(long bytes) {
    return bytes <= Math.max(UNRESERVED_BYTES, memory.bytes()) || memory.tryResize(bytes);
  }

  @Override
  public void close() {
    memory.close();
  }
}
