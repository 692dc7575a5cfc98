package io.ogive.storage.table;

import io.ogive.core.vector.NullBits;
import io.ogive.storage.index.RowIdRemap;
import java.util.ArrayList;
import java.util.List;

/** The new ids of the rows of segments that were rewritten without their deleted rows. */
final class Renumbering implements RowIdRemap {
  /** For each 64 rows of a segment, which are deleted, and the new id of the first that is not. */
  private record Ranks(long[] deleted, long[] firstIds) {}

  private final List<StoredSegment> segments = new ArrayList<>();
  private final List<Ranks> ranks = new ArrayList<>();

  /** Notes that the live rows of a segment, after those noted before, are numbered from an id. */
  void add(StoredSegment segment, long firstId) {
    long[] deleted = new long[NullBits.words(segment.rows())];
    segment.deleted().forEach((int row) -> deleted[row / Long.SIZE] |= 1L << row);
    long[] firstIds = new long[deleted.length];
    long next = firstId;
    for (int word = 0; word < deleted.length; word++) {
      firstIds[word] = next;
      next += Long.bitCount(~deleted[word]);
    }
    segments.add(segment);
    ranks.add(new Ranks(deleted, firstIds));
  }

  @Override
  public boolean touches(long lowestId, long highestId) {
    int at = StoredSegment.find(segments, highestId);
    return at >= 0 && lowestId < segments.get(at).firstRowId() + segments.get(at).rows();
  }

  @Override
  public long newId(long rowId) {
    int at = StoredSegment.find(segments, rowId);
    if (at < 0 || rowId >= segments.get(at).firstRowId() + segments.get(at).rows()) {
      return rowId;
    }
    int row = (int) (rowId - segments.get(at).firstRowId());
    long live = ~ranks.get(at).deleted()[row / Long.SIZE];
    long bit = 1L << row;
    return (live & bit) == 0
        ? GONE
        : ranks.get(at).firstIds()[row / Long.SIZE] + Long.bitCount(live & (bit - 1));
  }
}
