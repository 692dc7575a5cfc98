package io.ogive.exec.join.hash.table;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinBound;
import io.ogive.core.join.JoinKey;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a {@link JoinTable} of a build side's rows, on the query's workers. */
public final class JoinTableBuilder {
  /** A hash index that is two thirds full. */
  private static final int TIGHT_INDEX_BYTES_PER_ROW = HashIndex.SLOT_BYTES * 3 / 2;

  /** What building needs beside the values: the tight index, and each row's group and place. */
  private static final int INDEX_BYTES_PER_ROW = TIGHT_INDEX_BYTES_PER_ROW + 2 * Integer.BYTES;

  /** Tried for on top, to keep probe sequences short or let sparser keys have a bitmap. */
  private static final int SPARE_BYTES_PER_ROW = 40;

  /**
   * Up to here a hash index fits the cache even when it is a quarter full; beyond, it is half full.
   */
  private static final int CACHED_ROWS = 32 * 1024;

  private final JoinSpec spec;
  private final BuildRows rows;

  public JoinTableBuilder(JoinSpec spec, BuildRows rows) {
    this.spec = spec;
    this.rows = rows;
  }

  /** What a table takes for each row while it is built, beside the row's values. */
  static int bytesPerRow(JoinSpec spec) {
    int bytes = INDEX_BYTES_PER_ROW;
    for (List<JoinBound> bounds : spec.alternatives()) {
      bytes += MinMaxTree.bytesPerRow(bounds);
    }
    return bytes;
  }

  /** The reservation covers what {@link ChunkList} reckoned, and ends up covering the table. */
  public JoinTable build(Reservation memory) {
    int size = rows.size();
    boolean roomy = memory.tryResize(memory.bytes() + (long) size * SPARE_BYTES_PER_ROW);
    long indexBytes = (size + 2L) * (TIGHT_INDEX_BYTES_PER_ROW + (roomy ? SPARE_BYTES_PER_ROW : 0));
    KeyCoder coder = chooseCoder();
    int[] groups = new int[size];
    CodeIndex index = buildIndex(coder, indexBytes, groups);
    boolean[] matched = new boolean[spec.judgesRight() ? size : 0];
    JoinTable table;
    if (coder.exact() && spec.needsKeysOnly()) {
      table =
          new JoinTable(
              new Batch(List.of(), index.groupCount()),
              coder,
              index,
              null,
              false,
              matched,
              List.of());
    } else {
      int[] starts = placeRows(groups, index.groupCount());
      Batch placed = assemble(coder.exact() ? spec.payloadColumns() : spec.right().size(), groups);
      boolean collisions = !coder.exact() && starts != null && hasCollisions(placed, starts);
      table = new JoinTable(placed, coder, index, starts, collisions, matched, plantTrees(placed));
    }
    memory.require(table.retainedBytes());
    return table;
  }

  private List<MinMaxTree> plantTrees(Batch placed) {
    MinMaxTree[] trees = new MinMaxTree[spec.alternatives().size()];
    if (trees.length > 0) {
      rows.forEachTask(trees.length, i -> trees[i] = plantTree(spec.alternatives().get(i), placed));
    }
    return List.of(trees);
  }

  /** A join without keys has placed its rows in the order of their chunks. */
  private MinMaxTree plantTree(List<JoinBound> bounds, Batch placed) {
    List<JoinBound> usable = new ArrayList<>();
    List<Vector> values = new ArrayList<>();
    for (JoinBound bound : bounds) {
      Vector column =
          bound.right() instanceof Column stored
              ? placed.column(spec.right().indexOf(stored))
              : new BoundOperand(bound.right(), spec.right(), rows.context()).ofAll(rows);
      if (column != null) {
        usable.add(bound);
        values.add(column);
      }
    }
    return new MinMaxTree(usable, values, rows.size());
  }

  private KeyCoder chooseCoder() {
    List<JoinKey> keys = spec.keys();
    if (keys.stream().allMatch(key -> key.right().type().layout() == Layout.LONG)) {
      List<KeyMinMax> ranges =
          keys.stream().map(key -> KeyMinMax.of(rows, spec.right().indexOf(key.right()))).toList();
      KeyCoder packing = PackingCoder.tryCreate(keys, ranges);
      if (packing != null) {
        return packing;
      }
    }
    return new HashingCoder(keys);
  }

  private CodeIndex buildIndex(KeyCoder coder, long bytes, int[] groups) {
    long[] codes = new long[rows.size()];
    rows.forEachRun(run -> encode(coder, run, codes));
    if (DenseIndex.bytesFor(coder.largestCode()) <= bytes) {
      return new DenseIndex(rows, codes, coder.largestCode(), groups);
    }
    long wanted = (rows.size() + 1L) * (rows.size() <= CACHED_ROWS ? 4 : 2);
    return new HashIndex(rows, codes, (int) Math.min(wanted, bytes / HashIndex.SLOT_BYTES), groups);
  }

  private void encode(KeyCoder coder, BuildRows.Run run, long[] codes) {
    ColumnPicker key = spec.rightKey();
    long[] chunkCodes = new long[Math.min(Batch.MAX_ROWS, rows.size())];
    long[] scratch = new long[chunkCodes.length];
    int first = run.from();
    for (Batch chunk : run.chunks()) {
      coder.encode(key.pick(chunk), chunkCodes, scratch);
      System.arraycopy(chunkCodes, 0, codes, first, chunk.size());
      first += chunk.size();
    }
  }

  /**
   * A counting sort, which replaces each row's group by its place.
   *
   * @return where each group starts, or null if each has one row
   */
  private static int @Nullable [] placeRows(int[] groups, int groupCount) {
    if (groupCount == groups.length) {
      return null;
    }
    int[] starts = new int[groupCount + 1];
    for (int row = 0; row < groups.length; row++) {
      int group = groups[row] == CodeIndex.NO_GROUP ? groupCount : groups[row];
      groups[row] = group;
      starts[group]++;
    }
    for (int group = 1; group <= groupCount; group++) {
      starts[group] += starts[group - 1];
    }
    for (int row = groups.length - 1; row >= 0; row--) {
      groups[row] = --starts[groups[row]];
    }
    return starts[groupCount] == groupCount ? null : starts;
  }

  private Batch assemble(int columnCount, int[] places) {
    Vector[] columns = new Vector[columnCount];
    rows.forEachTask(
        columnCount,
        column ->
            columns[column] =
                new ColumnAssembler(rows, column, places)
                    .assemble(spec.right().get(column).type()));
    return new Batch(List.of(columns), rows.size());
  }

  /** Compares each row with the first of its group. */
  private boolean hasCollisions(Batch placed, int[] starts) {
    Batch key = spec.rightKey().pick(placed);
    int keyed = starts[starts.length - 1];
    RowPairs pairs = new RowPairs();
    int group = 0;
    for (int first = 0; first < keyed; first += Batch.MAX_ROWS) {
      int count = Math.min(Batch.MAX_ROWS, keyed - first);
      for (int i = 0; i < count; i++) {
        group += first + i == starts[group + 1] ? 1 : 0;
        pairs.left[i] = first + i;
        pairs.right[i] = starts[group];
      }
      pairs.count = count;
      pairs.retainEqual(key, key);
      if (pairs.count < count) {
        return true;
      }
    }
    return false;
  }
}
