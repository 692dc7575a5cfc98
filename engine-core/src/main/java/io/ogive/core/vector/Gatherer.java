package io.ogive.core.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Picks rows out of a vector into buffers of its own. It serves one column, and each result is
 * valid until the next call and for as long as the source's text entries and array elements are.
 */
public final class Gatherer {
  private final VectorBuffers buffers = new VectorBuffers();

  /** One gatherer for each of so many columns. */
  public static List<Gatherer> forColumns(int count) {
    return Stream.generate(Gatherer::new).limit(count).toList();
  }

  /** Gathers from every column of a batch. */
  public static Batch gather(List<Gatherer> gatherers, Batch source, int[] selection, int count) {
    List<Vector> columns = new ArrayList<>(gatherers.size());
    for (int i = 0; i < gatherers.size(); i++) {
      columns.add(gatherers.get(i).gather(source.column(i), selection, count));
    }
    return new Batch(columns, count);
  }

  /** The rows named by the first {@code count} of {@code selection}, at most a batch of them. */
  public Vector gather(Vector source, int[] selection, int count) {
    return gather(source, selection, count, buffers);
  }

  /** Likewise, in the caller's buffers. */
  public static Vector gather(Vector source, int[] selection, int count, VectorBuffers buffers) {
    long[] nulls =
        source.nulls() == null
            ? null
            : NullBits.gather(source.nulls(), selection, count, buffers.bits(count));
    return source.operations().gather(source, selection, count, nulls, buffers);
  }

  /** The selected rows in new arrays, valid for as long as the source's text entries are. */
  public static Vector copy(Vector source, int[] selection, int count) {
    return gather(source, selection, count, VectorBuffers.exact());
  }
}
