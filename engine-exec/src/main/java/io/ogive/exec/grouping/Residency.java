package io.ogive.exec.grouping;

import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;

/**
 * Decides which groups of one table stay in memory: those that come first, until memory is refused.
 * Room is held back for the {@link LargeGroups} that have not come yet, and they alone are admitted
 * after that.
 *
 * <p>A key that has once been turned away is never admitted later. So a resident group has seen all
 * of its rows that came to this table.
 */
final class Residency implements AutoCloseable {
  /** A table may always hold as much as two vectors of a batch, so every pass makes progress. */
  static final long UNRESERVED_BYTES = 32 << 10;

  /** A filter that passes this many times the groups expected was made from wrong statistics. */
  private static final int TOLERATED_EXCESS = 2;

  /** Whose new keys may enter. It only ever narrows. */
  private enum Admission {
    ALL,
    LARGE,
    NONE
  }

  private final Reservation memory;
  private final boolean divisible;
  private final LargeGroups large;
  private Admission admission = Admission.ALL;
  private int groupsTested;
  private int largeGroupsFound;

  /** {@code divisible} says whether another round of partitioning could part the groups. */
  Residency(Reservation memory, boolean divisible, LargeGroups large) {
    this.memory = memory;
    this.divisible = divisible;
    this.large = large;
  }

  /** Claims the room for the large groups before a faster worker's table can take it. */
  void prepare(Groups empty) {
    hasRoom(empty, 0);
  }

  /** Whether a batch may be added without looking which of its keys are new. */
  boolean admitsAll(Groups resident, int rows) {
    // Keys are tested only once memory is short, so a filter costs nothing where all groups fit.
    return admission == Admission.ALL
        && (hasRoom(resident, rows) || (findLargeGroups(resident) && hasRoom(resident, rows)));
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
    if (admission == Admission.ALL && resident.size() > 0) {
      admission = large.expected() > 0 ? Admission.LARGE : Admission.NONE;
    }
    return admission == Admission.ALL ? 1 : 0;
  }

  /** Whether large groups, and no others, are still admitted. */
  boolean admitsOnlyLarge() {
    return admission == Admission.LARGE;
  }

  /** Like {@link #admit}, for rows of large groups, which may use up the room held back. */
  int admitLarge(Groups resident, int rows) {
    for (int count = rows; count > 0 && admitsOnlyLarge(); count /= 2) {
      if (resident.canAdd(count) && reserve(resident.bytesToHold(count))) {
        return count;
      }
    }
    admission = Admission.NONE;
    return 0;
  }

  /** Whether the table has every row of a large group that came to it, and not too many of them. */
  boolean holdsLargeGroups(Groups resident) {
    findLargeGroups(resident);
    return large.expected() > 0
        && admission != Admission.NONE
        && largeGroupsFound <= (long) TOLERATED_EXCESS * large.expected();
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
    admission = Admission.NONE;
    return false;
  }

  /** Gives back all that the groups, to which no more are added, do not need. */
  void shrinkTo(Groups resident) {
    memory.require(Math.min(memory.bytes(), resident.bytes()));
  }

  private boolean hasRoom(Groups resident, int rows) {
    int groups = rows + Math.max(0, large.expected() - largeGroupsFound);
    return resident.canAdd(groups) && reserve(resident.bytesToAdd(groups));
  }

  /** Tests the groups that were added since the last call, and says whether any is large. */
  private boolean findLargeGroups(Groups resident) {
    if (large.expected() == 0 || groupsTested >= resident.size()) {
      return false;
    }
    int before = largeGroupsFound;
    Operator added = resident.read(groupsTested, resident.size(), position -> position);
    for (Batch rows = added.next(); rows != null; rows = added.next()) {
      largeGroupsFound += large.split(rows).large().size();
    }
    groupsTested = resident.size();
    return largeGroupsFound > before;
  }

  private boolean reserve(long bytes) {
    return bytes <= Math.max(UNRESERVED_BYTES, memory.bytes()) || memory.tryResize(bytes);
  }

  @Override
  public void close() {
    memory.close();
  }
}
