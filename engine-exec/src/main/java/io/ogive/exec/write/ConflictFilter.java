package io.ogive.exec.write;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.IntervalLengths;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * ON CONFLICT DO NOTHING: picks the rows of a batch whose unique keys are neither in the table nor
 * in an earlier row that was picked. A key with a NULL conflicts with nothing.
 */
final class ConflictFilter {
  private final String table;
  private final List<IndexDefinition> keys;
  private final Transaction transaction;
  private final PageCounters pages;
  private final int[] selection = new int[Batch.MAX_ROWS];
  private final int[] positions = new int[Batch.MAX_ROWS];
  private final long[] rowIds = new long[Batch.MAX_ROWS];
  private final List<Type> types;
  private final List<Gatherer> gatherers;

  ConflictFilter(
      String table, List<IndexDefinition> keys, Transaction transaction, PageCounters pages) {
    this.table = table;
    this.keys = keys;
    this.transaction = transaction;
    this.pages = pages;
    this.types = transaction.storedTable(table).types();
    this.gatherers = Gatherer.forColumns(types.size());
  }

  /** Tests against the table as it is now, so each result must be added before the next call. */
  Batch pick(Batch rows) {
    BitSet stored = new BitSet();
    keys.forEach(key -> markStored(rows, key, stored));
    Set<List<Object>> picked = new HashSet<>();
    int count = 0;
    for (int row = stored.nextClearBit(0); row < rows.size(); row = stored.nextClearBit(row + 1)) {
      List<List<Object>> values = keysOf(rows, row);
      if (values.stream().noneMatch(picked::contains)) {
        picked.addAll(values);
        selection[count++] = row;
      }
    }
    return Gatherer.gather(gatherers, rows, selection, count);
  }

  private void markStored(Batch rows, IndexDefinition key, BitSet stored) {
    List<Vector> columns = key.ordinals().stream().map(rows::column).toList();
    int[] complete =
        IntStream.range(0, rows.size())
            .filter(row -> columns.stream().noneMatch(column -> column.isNull(row)))
            .toArray();
    IndexReader reader = transaction.indexReader(table, key.name(), pages);
    reader.lookUp(columns, complete, complete.length);
    // The key is unique, so a batch has no more matches than rows.
    int matches = reader.nextMatches(positions, rowIds, Batch.MAX_ROWS);
    Arrays.stream(positions, 0, matches).forEach(stored::set);
  }

  /** Each of a row's keys that has no NULL, as its name and then its values. */
  private List<List<Object>> keysOf(Batch rows, int row) {
    List<List<Object>> result = new ArrayList<>();
    for (IndexDefinition key : keys) {
      List<Object> values = new ArrayList<>(List.of(key.name()));
      for (int ordinal : key.ordinals()) {
        Object value = rows.column(ordinal).get(row);
        if (value != null) {
          // Adding zero turns -0 into 0, which it equals.
          values.add(
              value instanceof Double number
                  ? (Object) (number + 0.0)
                  : IntervalLengths.of(types.get(ordinal), value));
        }
      }
      if (values.size() > key.ordinals().size()) {
        result.add(values);
      }
    }
    return result;
  }
}
