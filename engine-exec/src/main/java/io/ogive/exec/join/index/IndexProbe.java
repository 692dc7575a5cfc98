package io.ogive.exec.join.index;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.ResidualFilter;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.scan.index.RowFetcher;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.transaction.StoreView;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One worker's search of the inner table, which lists a left batch's matches in its order. */
final class IndexProbe {
  private final IndexReader index;
  private final RowFetcher fetcher;
  private final ColumnPicker leftKey;
  private final List<RowFilter> filters;
  private final ResidualFilter tests;
  private final LookupBudget lookupBudget;

  /** For each right column, the key whose left value it has, or -1 if it must be fetched. */
  private final int[] keyOfColumn;

  private final List<Gatherer> gatherers;
  private final RowPairs pairs = new RowPairs();
  private final long[] rowIds = new long[Batch.MAX_ROWS];
  private final int[] wanted = new int[Batch.MAX_ROWS];
  private Batch keys = new Batch(List.of(), 0);
  private Batch rightRows = keys;
  private int lastRow;

  /** Null once keys have had too many matches to repeat within one batch. */
  private @Nullable KeyRuns repeats = new KeyRuns();

  /** Whether the search under way is for the first row of each run alone. */
  private boolean byRuns;

  IndexProbe(
      IndexJoin join,
      JoinSpec spec,
      TableScan scan,
      StoreView store,
      LookupBudget lookupBudget,
      OperatorContext context) {
    Set<Column> read = new LinkedHashSet<>(spec.right());
    Expressions.columns(scan.filters()).stream()
        .filter(scan.columns()::contains)
        .forEach(read::add);
    List<Column> layout = List.copyOf(read);
    List<Column> rightKey = join.keys().stream().map(JoinKey::right).toList();
    // Of all equal values, only the two zeros of a double can be told apart.
    this.keyOfColumn =
        layout.stream()
            .mapToInt(
                column -> column.type().layout() == Layout.DOUBLE ? -1 : rightKey.indexOf(column))
            .toArray();
    List<Integer> ordinals =
        IntStream.range(0, layout.size())
            .filter(column -> keyOfColumn[column] < 0)
            .mapToObj(column -> scan.ordinals().get(scan.columns().indexOf(layout.get(column))))
            .toList();
    PageCounters counters = context.metrics().pages();
    this.index = store.indexReader(scan.table(), join.index(), counters);
    this.fetcher =
        new RowFetcher(
            store.storedTable(scan.table()),
            ordinals,
            store.pageReader(),
            counters,
            join.isFiltered() ? PageHint.LOVED : PageHint.NORMAL);
    this.leftKey = spec.leftKey();
    this.filters =
        scan.filters().stream().map(filter -> context.compileFilter(filter, layout)).toList();
    this.tests = new ResidualFilter(spec, rightRows, context);
    this.lookupBudget = lookupBudget;
    this.gatherers = Gatherer.forColumns(layout.size());
  }

  void start(Batch left) {
    keys = leftKey.pick(left);
    lookupBudget.addLookups(left.size());
    byRuns = repeats != null && repeats.find(keys);
    if (repeats != null && byRuns) {
      index.lookUp(keys.columns(), repeats.heads(), repeats.runs());
    } else {
      index.lookUp(keys.columns(), Selections.identity(left.size()), left.size());
    }
  }

  private int nextMatches() {
    int found = index.nextMatches(pairs.left, rowIds, Batch.MAX_ROWS);
    if (repeats == null || !byRuns || (found < Batch.MAX_ROWS && repeats.fit(pairs.left, found))) {
      return found;
    }
    repeats = null;
    index.lookUp(keys.columns(), Selections.identity(keys.size()), keys.size());
    return nextMatches();
  }

  /** The next matching pairs, perhaps none, or null at the end of the batch. */
  @Nullable RowPairs next(Batch left) {
    int found = nextMatches();
    if (found == 0) {
      return null;
    }
    lookupBudget.addFetchedRows(found);
    lastRow = found == Batch.MAX_ROWS ? pairs.left[found - 1] : -1;
    rightRows = fetch(found);
    Selections.selectAll(pairs.right, found);
    int count = found;
    for (int i = 0; i < filters.size() && count > 0; i++) {
      count = filters.get(i).filter(rightRows, pairs.right, count);
    }
    for (int i = 0; count < found && i < count; i++) {
      pairs.left[i] = pairs.left[pairs.right[i]];
    }
    pairs.count = count;
    if (repeats != null && byRuns) {
      repeats.repeat(pairs);
    }
    tests.against(rightRows);
    tests.retainMatches(left, pairs);
    return pairs;
  }

  /** The rows to which the last pairs refer. */
  Batch rightRows() {
    return rightRows;
  }

  /** Passes over the further matches of the row at which the search stands, if it has had one. */
  void skipDecided(MatchMarks matchMarks) {
    if (lastRow >= 0 && matchMarks.isTrue(lastRow)) {
      int count = keys.size() - lastRow - 1;
      for (int i = 0; i < count; i++) {
        wanted[i] = lastRow + 1 + i;
      }
      index.lookUp(keys.columns(), wanted, count);
    }
  }

  private Batch fetch(int count) {
    Batch stored = null;
    int next = 0;
    List<Vector> columns = new ArrayList<>(keyOfColumn.length);
    for (int column = 0; column < keyOfColumn.length; column++) {
      if (keyOfColumn[column] >= 0) {
        columns.add(
            gatherers.get(column).gather(keys.column(keyOfColumn[column]), pairs.left, count));
      } else {
        stored = stored == null ? fetcher.fetch(rowIds, count) : stored;
        columns.add(stored.column(next++));
      }
    }
    return new Batch(columns, count);
  }
}
