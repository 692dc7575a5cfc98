package io.ogive.exec.pipeline;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** Picks named columns out of batches of a known layout, without copying values. */
public final class ColumnPicker {
  private final int[] positions;

  public ColumnPicker(List<Column> wanted, List<Column> layout) {
    this.positions = wanted.stream().mapToInt(column -> position(column, layout)).toArray();
  }

  public static int position(Column column, List<Column> layout) {
    int position = layout.indexOf(column);
    checkArgument(position >= 0, "%s is not among %s", column, layout);
    return position;
  }

  public Batch pick(Batch batch) {
    List<Vector> columns = new ArrayList<>(positions.length);
    for (int position : positions) {
      columns.add(batch.column(position));
    }
    return new Batch(columns, batch.size());
  }
}
