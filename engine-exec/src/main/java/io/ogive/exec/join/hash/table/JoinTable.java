package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished build side, shared by all workers. The rows of a group are neighbours, and rows whose
 * key can match nothing come last.
 *
 * @param rows the payload, and the keys too unless the coder is exact
 * @param starts group {@code g} is the rows from {@code starts[g]} up to {@code starts[g + 1]}; if
 *     null, it is row {@code g} alone
 * @param collisions whether some group holds different keys that hash alike
 * @param matched which rows have found a match; empty if the join does not care. Workers race only
 *     to write true, and nobody depends on reading it before the probe has ended.
 * @param trees one for each alternative of a range join
 */
public record JoinTable(
    Batch rows,
    KeyCoder coder,
    CodeIndex index,
    int @Nullable [] starts,
    boolean collisions,
    boolean[] matched,
    List<MinMaxTree> trees) {

  long retainedBytes() {
    long bytes =
        index.retainedBytes()
            + matched.length
            + trees.stream().mapToLong(MinMaxTree::retainedBytes).sum()
            + (starts == null ? 0 : (long) starts.length * Integer.BYTES);
    for (Vector column : rows.columns()) {
      bytes += ColumnAssembler.bytes(column, rows.size());
    }
    return bytes;
  }
}
