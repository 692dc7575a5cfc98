package io.ogive.storage.index;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * One state of an index: a tree for the rows in segments, and sorted runs for those in the tail.
 */
public final class StoredIndex {
  /** Each run is this many times the next, so a lookup meets few, and an entry few merges. */
  private static final int RUN_RATIO = 4;

  private final IndexKeyCodec key;
  private final BTree tree;
  private final List<EntryRun> runs;

  private StoredIndex(IndexKeyCodec key, BTree tree, List<EntryRun> runs) {
    this.key = key;
    this.tree = tree;
    this.runs = runs;
  }

  public static StoredIndex empty(TableDefinition table, IndexDefinition index) {
    return new StoredIndex(new IndexKeyCodec(table, index), BTree.EMPTY, List.of());
  }

  public IndexDefinition definition() {
    return key.definition();
  }

  public BTree tree() {
    return tree;
  }

  public StoredIndex withTree(BTree newTree) {
    return new StoredIndex(key, newTree, runs);
  }

  /** The same entries, for a definition whose key has the same values. */
  public StoredIndex withDefinition(TableDefinition table, IndexDefinition index) {
    IndexKeyCodec altered = new IndexKeyCodec(table, index);
    checkArgument(
        Lists.transform(altered.types(), Type::layout)
            .equals(Lists.transform(key.types(), Type::layout)),
        "the keys differ");
    return new StoredIndex(altered, tree, runs);
  }

  public StoredIndex withoutTail() {
    return new StoredIndex(key, tree, List.of());
  }

  /** Adds rows of the tail, with all the table's columns, that were checked when first added. */
  public StoredIndex withRows(Batch rows, long firstRowId) {
    return withRun(entries(rows, firstRowId));
  }

  /** As {@link #withRows}, but refuses a duplicate key. */
  public StoredIndex withNewRows(
      Batch rows, long firstRowId, LongPredicate live, PageReader reader) {
    EntryRun run = entries(rows, firstRowId);
    uniqueCheck(live, reader).check(run);
    return withRun(run);
  }

  private EntryRun entries(Batch rows, long firstRowId) {
    List<Vector> columns = definition().ordinals().stream().map(rows::column).toList();
    return key.entries(columns, rows.size(), row -> firstRowId + row).sorted();
  }

  private StoredIndex withRun(EntryRun added) {
    if (added.size() == 0) {
      return this;
    }
    List<EntryRun> result = new ArrayList<>(runs);
    EntryRun last = added;
    while (!result.isEmpty() && result.get(result.size() - 1).size() < RUN_RATIO * last.size()) {
      last = EntryRun.merge(result.remove(result.size() - 1), last);
    }
    result.add(last);
    return new StoredIndex(key, tree, List.copyOf(result));
  }

  /** Moves the tail's entries into the tree, because its rows are now in a segment. */
  public StoredIndex seal(LongPredicate live, PageReader reader, PageWriter writer) {
    Iterator<EntryRun> all =
        Lists.reverse(runs).stream().reduce(EntryRun::merge).stream().iterator();
    return withoutTail()
        .withTree(new BTreeEditor(tree, all, new Deletions(live), reader, writer).edit());
  }

  /** Adds the entries of {@code rows} new rows in segments, and refuses a duplicate key. */
  public StoredIndex merge(
      SortedEntries entries, long rows, LongPredicate live, PageReader reader, PageWriter writer) {
    Iterator<EntryRun> added = new CheckedRuns(key, entries, rows, uniqueCheck(live, reader));
    return withTree(new BTreeEditor(tree, added, new Deletions(live), reader, writer).edit());
  }

  /** Follows rows of segments to their new ids. */
  public StoredIndex renumber(RowIdRemap moves, PageReader reader, PageWriter writer) {
    return withTree(
        new BTreeEditor(tree, Collections.emptyIterator(), moves, reader, writer).edit());
  }

  IndexKeyCodec key() {
    return key;
  }

  /** A cursor for the tree and for each run, older rows first. */
  EntryCursor[] cursors(PageReader reader, PageCounters counters) {
    int first = Math.min(1, tree.height());
    EntryCursor[] cursors = new EntryCursor[first + runs.size()];
    Arrays.setAll(
        cursors,
        at ->
            at < first
                ? new BTreeCursor(tree, reader, counters)
                : new RunCursor(runs.get(at - first)));
    return cursors;
  }

  private UniqueCheck uniqueCheck(LongPredicate live, PageReader reader) {
    return new UniqueCheck(key, cursors(reader, new PageCounters()), live);
  }

  /** No row has moved, but a leaf that is rewritten anyway sheds the deleted ones. */
  private record Deletions(LongPredicate live) implements RowIdRemap {
    @Override
    public boolean touches(long lowestId, long highestId) {
      return false;
    }

    @Override
    public long newId(long rowId) {
      return live.test(rowId) ? rowId : GONE;
    }
  }
}
