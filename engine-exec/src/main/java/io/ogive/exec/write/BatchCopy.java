package io.ogive.exec.write;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * A load's own copy of a batch. Its arrays serve one batch after another, because rows that wait
 * long enough to survive a garbage collection are dear to allocate afresh.
 */
final class BatchCopy {
  private final List<VectorBuilder> builders;
  private Batch batch = new Batch(List.of(), 0);
  private long rowBytes;
  private long bytes;

  BatchCopy(List<Type> types) {
    this.builders = types.stream().map(VectorBuilder::of).toList();
  }

  Batch batch() {
    return batch;
  }

  /** The size of the rows. */
  long rowBytes() {
    return rowBytes;
  }

  /** The memory held, which earlier rows may have made larger than that. */
  long bytes() {
    return bytes;
  }

  void fill(Batch source, long textBytes) {
    int rows = source.size();
    List<Vector> columns = new ArrayList<>(builders.size());
    long retained = 0;
    for (int column = 0; column < builders.size(); column++) {
      VectorBuilder builder = builders.get(column);
      columns.add(copy(source.column(column), rows, builder));
      retained += builder.retainedBytes();
    }
    batch = new Batch(columns, rows);
    rowBytes = textBytes + (long) rows * builders.size() * Long.BYTES;
    bytes = Math.max(retained, rowBytes);
  }

  private static Vector copy(Vector vector, int rows, VectorBuilder builder) {
    if (vector instanceof TextVector text && text.entries().stable()) {
      return Gatherer.copy(text, Selections.identity(rows), rows);
    }
    builder.clear();
    builder.append(vector, 0, rows);
    return builder.view();
  }
}
