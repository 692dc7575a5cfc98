package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Open addressing with linear probing. A slot is two neighbouring longs, so that a hit costs one
 * cache miss: the code, and its group plus one, which is 0 in an empty slot.
 */
final class HashIndex implements CodeIndex {
  static final int SLOT_BYTES = 2 * Long.BYTES;

  private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(long[].class);

  /** Unrelated to the hashes that choose partitions, whose rows agree in some of those bits. */
  private static final long MULTIPLIER = 0xA24BAED4963EE407L;

  private final long[] slots;
  private final int capacity;
  private final int groupCount;

  /** Also writes the group of each row. The capacity exceeds the number of rows. */
  HashIndex(BuildRows rows, long[] codes, int capacity, int[] groups) {
    this.capacity = capacity;
    this.slots = new long[2 * capacity];
    rows.forEachRun(run -> insert(codes, run.from(), run.to(), groups));
    this.groupCount = numberGroups(groups);
  }

  private int home(long code) {
    long mixed = code * MULTIPLIER;
    mixed = (mixed ^ (mixed >>> 32)) * MULTIPLIER;
    return 2 * (int) (((mixed >>> 32) * capacity) >>> 32);
  }

  private int after(int slot) {
    return slot + 2 == slots.length ? 0 : slot + 2;
  }

  /** Writes for each row the one that stands for its code: whichever claimed a slot first. */
  private void insert(long[] codes, int from, int to, int[] owners) {
    for (int first = from; first < to; first += Batch.MAX_ROWS) {
      int end = Math.min(to, first + Batch.MAX_ROWS);
      // An atomic write waits for its cache miss, so these plain reads take the misses together.
      for (int row = first; row < end; row++) {
        owners[row] = (int) slots[home(codes[row]) + 1];
      }
      for (int row = first; row < end; row++) {
        owners[row] = codes[row] == KeyCoder.NO_KEY ? NO_GROUP : claim(codes, row);
      }
    }
  }

  private int claim(long[] codes, int row) {
    long code = codes[row];
    for (int slot = home(code); ; slot = after(slot)) {
      long taken = slots[slot + 1];
      if (taken == 0) {
        taken = (long) SLOTS.compareAndExchange(slots, slot + 1, 0L, row + 1L);
        if (taken == 0) {
          slots[slot] = code;
          return row;
        }
      }
      // The slot's own code may not be written yet.
      int owner = (int) taken - 1;
      if (codes[owner] == code) {
        return owner;
      }
    }
  }

  /** Replaces owners by group numbers, in the slots and for each row, and counts the groups. */
  private int numberGroups(int[] owners) {
    int count = 0;
    for (int row = 0; row < owners.length; row++) {
      count += owners[row] == row ? 1 : 0;
    }
    if (count == owners.length) {
      return count;
    }
    // Indexed by owner plus one, so that empty slots and rows without a group stay as they are.
    int[] numbers = new int[owners.length + 1];
    for (int row = 0, number = 0; row < owners.length; row++) {
      if (owners[row] == row) {
        numbers[row + 1] = ++number;
      }
    }
    for (int row = 0; row < owners.length; row++) {
      owners[row] = numbers[owners[row] + 1] - 1;
    }
    for (int at = 1; at < slots.length; at += 2) {
      slots[at] = numbers[(int) slots[at]];
    }
    return count;
  }

  @Override
  public int find(long[] codes, int count, int[] rows, int[] groups) {
    int candidates = findOccupied(codes, count, rows, groups);
    int found = 0;
    for (int i = 0; i < candidates; i++) {
      int row = rows[i];
      long code = codes[row];
      int slot = groups[i];
      while (slots[slot] != code && slots[slot + 1] != 0) {
        slot = after(slot);
      }
      int group = (int) slots[slot + 1] - 1;
      rows[found] = row;
      groups[found] = group;
      found += ~group >>> 31;
    }
    return found;
  }

  /** Lists the rows whose first slot is in use. It has no branch, so its cache misses overlap. */
  private int findOccupied(long[] codes, int count, int[] rows, int[] homes) {
    for (int row = 0; row < count; row++) {
      homes[row] = home(codes[row]);
    }
    for (int row = 0; row < count; row++) {
      rows[row] = (int) slots[homes[row] + 1];
    }
    int found = 0;
    for (int row = 0; row < count; row++) {
      int occupied = -rows[row] >>> 31;
      rows[found] = row;
      homes[found] = homes[row];
      found += occupied;
    }
    return found;
  }

  @Override
  public int groupCount() {
    return groupCount;
  }

  @Override
  public long retainedBytes() {
    return (long) capacity * SLOT_BYTES;
  }
}
