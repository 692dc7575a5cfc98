package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import java.util.Arrays;

/** The rows of a run in the order of their {@link Sections}, which one counting pass finds. */
final class SectionOrder {
  private final int[] rows;
  private final int[] starts;

  SectionOrder(Batch run, int sections) {
    long[] hashes = HashedShape.hashes(run);
    rows = new int[run.size()];
    starts = new int[sections + 1];
    for (int row = 0; row < rows.length; row++) {
      starts[Sections.of(hashes[row], sections)]++;
    }
    for (int section = 0; section < sections; section++) {
      starts[section + 1] += starts[section];
    }
    for (int row = rows.length - 1; row >= 0; row--) {
      rows[--starts[Sections.of(hashes[row], sections)]] = row;
    }
  }

  int row(int position) {
    return rows[position];
  }

  int[] rowsOf(int section) {
    return Arrays.copyOfRange(rows, starts[section], starts[section + 1]);
  }

  int startOfRange(int range) {
    return starts[range * ((starts.length - 1) / Sections.RANGES)];
  }
}
