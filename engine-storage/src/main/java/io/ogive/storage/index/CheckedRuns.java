package io.ogive.storage.index;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.AbstractIterator;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import org.jspecify.annotations.Nullable;

/**
 * Sorted rows as runs of entries, a batch at a time. It verifies their order and their number,
 * because a sorter's fault would otherwise outlive it in the file.
 */
final class CheckedRuns extends AbstractIterator<EntryRun> {
  private final IndexKeyCodec key;
  private final SortedEntries source;
  private final UniqueCheck unique;
  private long rowsLeft;
  private @Nullable EntryRun previous;

  CheckedRuns(IndexKeyCodec key, SortedEntries source, long rows, UniqueCheck unique) {
    this.key = key;
    this.source = source;
    this.rowsLeft = rows;
    this.unique = unique;
  }

  @Override
  protected @Nullable EntryRun computeNext() {
    Batch batch = source.next();
    if (batch == null) {
      checkState(rowsLeft == 0, "the sorted entries are not one for each row");
      return endOfData();
    }
    long[] rowIds = ((LongVector) batch.column(key.types().size())).values();
    EntryRun run = key.entries(batch.columns(), batch.size(), row -> rowIds[row]);
    if (run.size() > 0) {
      checkState(
          run.isSorted() && (previous == null || previous.compare(previous.size() - 1, run, 0) < 0),
          "the entries are not sorted");
      unique.check(run);
      rowsLeft -= run.size();
      previous = run;
    }
    return run;
  }
}
