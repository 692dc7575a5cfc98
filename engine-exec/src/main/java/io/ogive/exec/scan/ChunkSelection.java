package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.RuntimeFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one chunk that have passed every test so far. A column is read only when it is asked
 * for, and only for these rows.
 */
final class ChunkSelection {
  /** Where the values of a chunk come from. */
  interface Source {
    /** Some ascending rows, at least one, of the scan's column at that position, made dense. */
    Vector read(int position, int[] selection, int count);
  }

  private final Map<Column, Integer> positions = new HashMap<>();
  private final Map<Integer, Gatherer> gatherers = new HashMap<>();
  private final Source source;

  // The selection only narrows, so a vector that was read at the present count is still right.
  private final @Nullable Vector[] vectors;
  private final int[] countsRead;

  private final int[] narrowed;
  private final int[] kept;
  private int[] selection = {};
  private int count;
  private boolean whole;

  /** Serves chunks of up to {@code capacity} rows. */
  ChunkSelection(List<Column> columns, int capacity, Source source) {
    for (int position = 0; position < columns.size(); position++) {
      positions.put(columns.get(position), position);
    }
    this.source = source;
    this.vectors = new Vector[columns.size()];
    this.countsRead = new int[columns.size()];
    this.narrowed = new int[capacity];
    this.kept = new int[capacity];
  }

  int count() {
    return count;
  }

  int position(Column column) {
    return Objects.requireNonNull(positions.get(column));
  }

  /** Starts a chunk with all its rows. */
  void start(int rows) {
    Arrays.fill(vectors, null);
    selection = Selections.identity(rows);
    count = rows;
    whole = true;
  }

  /** Starts a chunk with the rows whose bits are set. */
  void start(int rows, long[] bits) {
    start(rows);
    int[] target = narrowed;
    int found = 0;
    for (int word = 0; word < NullBits.words(rows); word++) {
      long rest = bits[word];
      int end = found + Long.bitCount(rest);
      for (; found < end; found++) {
        target[found] = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        rest &= rest - 1;
      }
    }
    selection = target;
    count = found;
    whole = found == rows;
  }

  void keep(List<Column> columns, RowFilter filter) {
    Selections.selectAll(kept, count);
    narrow(filter.filter(read(columns), kept, count));
  }

  void keep(Column column, RuntimeFilter filter) {
    Selections.selectAll(kept, count);
    narrow(filter.filter(read(column), kept, count));
  }

  private void narrow(int remaining) {
    if (remaining == count) {
      return;
    }
    narrowPlainText(remaining);
    if (whole) {
      System.arraycopy(kept, 0, narrowed, 0, remaining);
    } else {
      for (int i = 0; i < remaining; i++) {
        narrowed[i] = narrowed[kept[i]];
      }
    }
    selection = narrowed;
    count = remaining;
    whole = false;
  }

  /** Text that is no dictionary's is dear to read again, so what has been read of it is kept. */
  private void narrowPlainText(int remaining) {
    for (int position = 0; position < vectors.length; position++) {
      if (vectors[position] instanceof TextVector text
          && !text.entries().stable()
          && countsRead[position] == count) {
        vectors[position] =
            gatherers
                .computeIfAbsent(position, unused -> new Gatherer())
                .gather(text, kept, remaining);
        countsRead[position] = remaining;
      }
    }
  }

  Batch read(List<Column> columns) {
    List<Vector> read = new ArrayList<>(columns.size());
    for (Column column : columns) {
      read.add(read(column));
    }
    return new Batch(read, count);
  }

  private Vector read(Column column) {
    int position = position(column);
    Vector vector = vectors[position];
    if (vector == null || countsRead[position] != count) {
      vector = source.read(position, selection, count);
      vectors[position] = vector;
      countsRead[position] = count;
    }
    return vector;
  }
}
