package io.ogive.exec.sort;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.KeyEquality;
import io.ogive.core.vector.Selections;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a key changes in a stream of sorted batches. */
public final class KeyChangeFinder {
  /** Never written. */
  private static final int[] ROWS_BEFORE =
      IntStream.range(0, Batch.MAX_ROWS).map(row -> Math.max(0, row - 1)).toArray();

  private final ColumnPicker picker;
  private final BatchBuilder previous;

  public KeyChangeFinder(List<Column> key, List<Column> layout) {
    this.picker = new ColumnPicker(key, layout);
    this.previous = new BatchBuilder(Column.types(key));
  }

  /** For each row of the next batch, whether it is the first with its key. */
  public boolean[] starts(Batch batch) {
    Batch keys = picker.pick(batch);
    boolean[] starts = new boolean[keys.size()];

    int[] rows = Selections.identity(keys.size());
    KeyEquality.markDifferent(keys, rows, keys, ROWS_BEFORE, keys.size(), starts);
    if (previous.size() == 0) {
      starts[0] = true;
    } else {
      KeyEquality.markDifferent(keys, rows, previous.view(), ROWS_BEFORE, 1, starts);
    }
    previous.clear();
    previous.append(keys, keys.size() - 1, 1);
    return starts;
  }
}
