package io.ogive.exec.scan;

import io.ogive.core.online.ValueProfile.Range;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.ZoneMap;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Finds a numeric column's values outside the span that its statistics know, which have been
 * written since those were collected. Chunks are judged by their zone maps, and the tail is read.
 */
final class OutOfRangeValues {
  private final Range known;
  private final Type type;
  private final double unit;
  private final List<Range> found = new ArrayList<>();

  private OutOfRangeValues(Range known, Type type) {
    this.known = known;
    this.type = type;
    this.unit = Math.pow(10, type.scale());
  }

  /** None for the widest DECIMALs, whose zone maps are not exact. */
  static List<Range> of(StoredTable table, int ordinal, Range known) {
    Type type = table.types().get(ordinal);
    OutOfRangeValues search = new OutOfRangeValues(known, type);
    if (OrderKeys.areExact(type.layout())) {
      for (StoredSegment stored : table.segments()) {
        search.addChunks(stored, ordinal);
      }
      table.tail().batches().forEach(batch -> search.addRows(batch.column(ordinal), batch.size()));
    }
    return search.found;
  }

  /** A chunk with deleted rows is passed over, since its bounds may be theirs. */
  private void addChunks(StoredSegment stored, int ordinal) {
    Segment segment = stored.segment();
    ZoneMap whole = segment.bounds(ordinal);
    if (real(whole.minimum()) >= known.low() && real(whole.maximum()) <= known.high()) {
      return;
    }
    for (int chunk = 0; chunk < segment.chunks(); chunk++) {
      ZoneMap bounds = segment.bounds(ordinal, chunk);
      long first = (long) chunk * Batch.MAX_ROWS;
      if (!bounds.allNull() && !stored.deleted().intersects(first, first + bounds.rows())) {
        double low = real(bounds.minimum());
        double high = real(bounds.maximum());
        int rows = bounds.rows() - bounds.nulls();
        if (low < known.low()) {
          found.add(new Range(low, Math.min(high, known.low()), rows));
        }
        if (high > known.high()) {
          found.add(new Range(Math.max(low, known.high()), high, rows));
        }
      }
    }
  }

  private double real(long key) {
    return type.isFloating() ? OrderKeys.toDouble(key) : (double) key / unit;
  }

  private void addRows(Vector vector, int rows) {
    DoubleSummaryStatistics below = new DoubleSummaryStatistics();
    DoubleSummaryStatistics above = new DoubleSummaryStatistics();
    for (int row = 0; row < rows; row++) {
      double value =
          vector instanceof DoubleVector doubles
              ? doubles.values()[row]
              : real(((LongVector) vector).values()[row]);
      if ((value < known.low() || value > known.high()) && !vector.isNull(row)) {
        (value < known.low() ? below : above).accept(value);
      }
    }
    for (DoubleSummaryStatistics side : List.of(below, above)) {
      if (side.getCount() > 0) {
        found.add(new Range(side.getMin(), side.getMax(), (double) side.getCount()));
      }
    }
  }
}
