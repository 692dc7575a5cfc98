package io.ogive.exec.aggregate.hash;

import io.ogive.exec.memory.Reservation;

/**
 * Decides which groups of one table stay in memory: those that come first, until memory is refused.
 * Room is held back for the {@link LargeGroups} that have not come yet, and they alone are admitted
 * after that.
 *
 * <p>A key that has once been turned away is never admitted later. So a resident group has seen all
 * of its rows that came to this table.
 */
final class GroupResidency implements AutoCloseable {
  /** A table may always hold as much as two vectors of a batch, so every pass makes progress. */
  static final long UNRESERVED_BYTES = 32 << 10;

  /** A filter that passes this many times the groups expected was made from wrong statistics. */
  private static final int TOLERATED_EXCESS = 2;

  /** One part in so many more is held back, for the small groups that a filter passes by chance. */
  private static final int SPARE_PARTS = 16;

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
  GroupResidency(Reservation memory, boolean divisible, LargeGroups large) {
    this.memory = memory;
    this.divisible = divisible;
    this.large = large;
  }

  /** Claims the room for the large groups before a faster worker's table can take it. */
  void prepare(Groups empty) {
    hasRoom(empty, 0);
  }

  /** Reserves the largest table that fits in so many bytes, if that is granted. */
  void claim(Groups resident, long bytes) {
    int groups = 1;
    while (resident.canAdd(2 * groups) && resident.bytesToHold(2 * groups) <= bytes) {
      groups *= 2;
    }
    reserve(resident.bytesToHold(groups));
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
    int awaited = large.expected() + large.expected() / SPARE_PARTS - largeGroupsFound;
    int groups = rows + Math.max(0, awaited);
    return resident.canAdd(groups) && reserve(resident.bytesToAdd(groups));
  }

  /** Tests the groups that were added since the last call, and says whether any is large. */
  private boolean findLargeGroups(Groups resident) {
    if (large.expected() == 0 || groupsTested >= resident.size()) {
      return false;
    }
    int before = largeGroupsFound;
    resident
        .read(groupsTested, resident.size(), position -> position)
        .drainTo(rows -> largeGroupsFound += large.count(rows));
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
