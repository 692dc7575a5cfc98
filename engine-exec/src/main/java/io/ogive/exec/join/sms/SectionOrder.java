package io.ogive.exec.join.sms;

import java.util.Arrays;

/** Rows of a run in the order of their {@link Sections}, which one counting pass finds. */
final class SectionOrder {
  private final int[] rows;
  private final int[] starts;

  /** Orders the first {@code count} of some ascending rows, whose hashes are given by row. */
  SectionOrder(long[] hashes, int[] chosen, int count, int sections) {
    rows = new int[count];
    starts = new int[sections + 1];
    for (int i = 0; i < count; i++) {
      starts[Sections.of(hashes[chosen[i]], sections)]++;
    }
    for (int section = 0; section < sections; section++) {
      starts[section + 1] += starts[section];
    }
    for (int i = count - 1; i >= 0; i--) {
      rows[--starts[Sections.of(hashes[chosen[i]], sections)]] = chosen[i];
    }
  }

  int row(int position) {
    return rows[position];
  }

  int[] rowsOf(int section) {
    return Arrays.copyOfRange(rows, starts[section], starts[section + 1]);
  }

  int start(int section) {
    return starts[section];
  }
}
