package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes batches of some columns of the two sides. Each batch is valid until the next. */
public final class PairGatherer {
  private final List<Column> columns;
  private Batch rightRows;

  /** Each column's position in the left batch, or -1. */
  private final int[] leftPositions;

  private final int[] rightPositions;
  private final List<Gatherer> gatherers;
  private final @Nullable Vector[] allNull;

  public PairGatherer(List<Column> columns, JoinSpec spec, Batch rightRows) {
    this.columns = columns;
    this.rightRows = rightRows;
    this.leftPositions = columns.stream().mapToInt(spec.left()::indexOf).toArray();
    this.rightPositions = columns.stream().mapToInt(spec.right()::indexOf).toArray();
    this.gatherers = Gatherer.forColumns(columns.size());
    this.allNull = new Vector[columns.size()];
  }

  /** From now on, the numbers of right rows refer to this batch. */
  public void against(Batch rows) {
    rightRows = rows;
  }

  public Batch pairs(Batch left, RowPairs pairs) {
    boolean whole = isWhole(left, pairs.left, pairs.count);
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      vectors.add(
          leftPositions[i] >= 0
              ? fromLeft(i, left, pairs.left, pairs.count, whole)
              : fromRight(i, pairs.right, pairs.count));
    }
    return new Batch(vectors, pairs.count);
  }

  /** Left rows, with NULL for the right columns. */
  public Batch leftOnly(Batch left, int[] rows, int count) {
    boolean whole = isWhole(left, rows, count);
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      vectors.add(leftPositions[i] >= 0 ? fromLeft(i, left, rows, count, whole) : nulls(i));
    }
    return new Batch(vectors, count);
  }

  /** Right rows, with NULL for the left columns. */
  public Batch rightOnly(int[] rows, int count) {
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      vectors.add(rightPositions[i] >= 0 ? fromRight(i, rows, count) : nulls(i));
    }
    return new Batch(vectors, count);
  }

  /** All left rows, with the mark as the column that neither side has. */
  public Batch marked(Batch left, Vector mark) {
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int position : leftPositions) {
      vectors.add(position >= 0 ? left.column(position) : mark);
    }
    return new Batch(vectors, left.size());
  }

  /** Whether the rows are those of the batch, each once, so that its vectors can pass through. */
  private static boolean isWhole(Batch left, int[] rows, int count) {
    return count == left.size()
        && Arrays.equals(rows, 0, count, Selections.identity(count), 0, count);
  }

  private Vector fromLeft(int column, Batch left, int[] rows, int count, boolean whole) {
    Vector source = left.column(leftPositions[column]);
    return whole ? source : gatherers.get(column).gather(source, rows, count);
  }

  private Vector fromRight(int column, int[] rows, int count) {
    return gatherers.get(column).gather(rightRows.column(rightPositions[column]), rows, count);
  }

  private Vector nulls(int column) {
    Vector vector = allNull[column];
    if (vector == null) {
      VectorBuilder builder = VectorBuilder.of(columns.get(column).type());
      builder.appendNull();
      vector = new Gatherer().gather(builder.build(), new int[Batch.MAX_ROWS], Batch.MAX_ROWS);
      allNull[column] = vector;
    }
    return vector;
  }
}
