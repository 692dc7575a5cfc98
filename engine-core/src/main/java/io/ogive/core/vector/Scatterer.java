package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts one vector together from parts, each row in a place of the caller's choice. Text moves as
 * codes, so the codes of every part must name the entries of the last one.
 */
public final class Scatterer {
  private final FlatOperations operations;

  /** For a composite layout, a copy of all parts. The target then holds each row's place in it. */
  private final @Nullable VectorBuilder copies;

  private final int rows;
  private final VectorBuffers buffers;
  private Vector target;
  private long @Nullable [] nulls;

  public Scatterer(Type type, int rows, VectorBuffers buffers) {
    this.copies = type.layout().isComposite() ? VectorBuilder.of(type) : null;
    this.operations =
        (FlatOperations) VectorOperations.of(copies == null ? type.layout() : Layout.LONG);
    this.rows = rows;
    this.buffers = buffers;
    this.target =
        copies == null ? operations.allocate(rows, buffers) : new LongVector(new long[rows], null);
    if (copies != null) {
      copies.appendNull();
    }
  }

  /**
   * Copies row {@code i} of the source to row {@code places[first + i]}, replacing any earlier
   * value.
   */
  public void putValues(Vector source, int count, int[] places, int first) {
    Vector part = source;
    if (copies != null) {
      part =
          new LongVector(
              LongStream.range(copies.size(), (long) copies.size() + count).toArray(), null);
      copies.append(source, 0, count);
    }
    target = operations.scatter(part, count, places, first, target, rows, buffers);
  }

  /** Makes row {@code places[first + i]} NULL for good where bit {@code i} is set. */
  public void putNulls(long @Nullable [] bits, int count, int[] places, int first) {
    if (bits == null || NullBits.count(bits, count) == 0) {
      return;
    }
    long[] marked = nulls == null ? buffers.bits(rows, false) : nulls;
    for (int i = 0; i < count; i++) {
      int place = places[first + i];
      marked[place >>> 6] |= ((bits[i >>> 6] >>> i) & 1) << place;
    }
    nulls = marked;
  }

  public Vector finish() {
    if (copies == null) {
      return target.withNulls(nulls);
    }
    int[] places =
        Arrays.stream(((LongVector) target).values()).mapToInt(Math::toIntExact).toArray();
    return Gatherer.copy(copies.build(), places, rows).withNulls(nulls);
  }
}
