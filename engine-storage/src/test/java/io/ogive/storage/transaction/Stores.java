package io.ogive.storage.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.statistics.StatisticsCollector;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentReader;
import io.ogive.storage.column.SegmentWriter;
import io.ogive.storage.file.Disk;
import io.ogive.storage.index.IndexCursor;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.index.KeyRange;
import io.ogive.storage.index.SortedEntries;
import io.ogive.storage.table.EntrySorter;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Fills and reads stores whose tables have the columns of {@link RandomRows}. */
final class Stores {
  static final Path PATH = Path.of("/db/test");
  static final Path LOG = Path.of("/db/test-redo");

  private static final List<ColumnDefinition> COLUMNS =
      IntStream.range(0, RandomRows.TYPES.size())
          .mapToObj(i -> new ColumnDefinition("c" + i, RandomRows.TYPES.get(i), true))
          .toList();

  private Stores() {}

  /** Opens with a pool so small that pages are really read. */
  static Store open(Disk disk) {
    return Store.open(disk, PATH, false, new BufferPool(4L * Page.BYTES));
  }

  static Store openReadOnly(Disk disk) {
    return Store.open(disk, PATH, true, new BufferPool(4L * Page.BYTES));
  }

  static TableDefinition table(String name) {
    return new TableDefinition(name, COLUMNS);
  }

  static ViewDefinition view(String name, String... dependencies) {
    return new ViewDefinition(name, COLUMNS, "SELECT 'é'", List.of(dependencies));
  }

  static Transaction begin(Store store) {
    return store.begin(Duration.ofMinutes(1), () -> {});
  }

  static void commit(Store store, Consumer<Transaction> work) {
    try (Transaction transaction = begin(store)) {
      work.accept(transaction);
      transaction.commit();
    }
  }

  static void checkpoint(Store store) {
    store.checkpoint(Duration.ofMinutes(1), () -> {});
  }

  static boolean vacuum(Store store, String... tables) {
    return store.vacuum(List.of(tables), Duration.ofMinutes(1), () -> {});
  }

  static void insert(Transaction transaction, String table, List<List<@Nullable Object>> rows) {
    transaction.appendRows(table, Batch.ofRows(RandomRows.TYPES, rows));
  }

  static void load(Transaction transaction, String table, List<List<@Nullable Object>> rows) {
    SegmentWriter writer = new SegmentWriter(RandomRows.TYPES, transaction.pageWriter());
    writer.append(Batch.ofRows(RandomRows.TYPES, rows));
    transaction.appendSegments(table, writer.finish(), sorter(transaction));
  }

  /** Replaces the columns at some positions, in every segment, with those of random rows. */
  static void rewrite(Transaction transaction, String table, List<Integer> ordinals, long seed) {
    List<StoredSegment> segments = transaction.storedTable(table).segments();
    assertThat(segments).isNotEmpty();
    Map<Integer, Segment> columns = new TreeMap<>();
    for (StoredSegment segment : segments) {
      Batch rows =
          Batch.ofRows(
              RandomRows.TYPES, RandomRows.of(new Random(seed + columns.size()), segment.rows()));
      SegmentWriter writer =
          new SegmentWriter(
              Lists.transform(ordinals, RandomRows.TYPES::get), transaction.pageWriter());
      writer.append(new Batch(Lists.transform(ordinals, rows::column), rows.size()));
      columns.put(columns.size(), writer.finish().get(0));
    }
    transaction.replaceColumns(table, ordinals, columns);
  }

  static void createIndex(Transaction transaction, String table, IndexDefinition index) {
    transaction.createIndex(table, index, sorter(transaction));
  }

  /** The ids of rows by their keys, in an index's order. */
  static NavigableMap<List<@Nullable Object>, List<Long>> byKey(
      Map<Long, List<@Nullable Object>> rows, IndexDefinition index) {
    NavigableMap<List<@Nullable Object>, List<Long>> ids = new TreeMap<>(Stores::comparePrefixes);
    rows.forEach(
        (id, row) -> ids.computeIfAbsent(keyOf(row, index), key -> new ArrayList<>()).add(id));
    return ids;
  }

  static List<@Nullable Object> keyOf(List<@Nullable Object> row, IndexDefinition index) {
    List<@Nullable Object> key = new ArrayList<>();
    index.ordinals().forEach(ordinal -> key.add(row.get(ordinal)));
    return key;
  }

  /** Compares as many values as both have, with NULL last. */
  static int comparePrefixes(List<@Nullable Object> left, List<@Nullable Object> right) {
    int order = 0;
    for (int i = 0; order == 0 && i < Math.min(left.size(), right.size()); i++) {
      Object one = left.get(i);
      Object other = right.get(i);
      order =
          one == null || other == null
              ? Boolean.compare(one == null, other == null)
              : Values.compare(one, other);
    }
    return order;
  }

  private static EntrySorter sorter(StoreView view) {
    return (table, index) -> {
      List<Type> types = new ArrayList<>(ColumnDefinition.types(index.columns(table.definition())));
      types.add(Type.BIGINT);
      List<List<@Nullable Object>> entries = new ArrayList<>();
      byKey(liveRows(view, table), index)
          .forEach(
              (key, ids) -> {
                for (long id : ids) {
                  List<@Nullable Object> entry = new ArrayList<>(key);
                  entry.add(id);
                  entries.add(entry);
                }
              });
      Iterator<List<List<@Nullable Object>>> parts = Lists.partition(entries, 100).iterator();
      return new SortedEntries() {
        @Override
        public @Nullable Batch next() {
          return parts.hasNext() ? Batch.ofRows(types, parts.next()) : null;
        }

        @Override
        public void close() {}
      };
    };
  }

  /** What a cursor gives, taken so many at a time. */
  static List<Long> drain(IndexCursor cursor, int limit) {
    List<Long> ids = new ArrayList<>();
    long[] some = new long[limit];
    for (int count = cursor.next(some, limit); count > 0; count = cursor.next(some, limit)) {
      Arrays.stream(some, 0, count).forEach(ids::add);
    }
    return ids;
  }

  private static void assertIndexesMatchRows(StoreView view, TableDefinition table) {
    for (IndexDefinition index : table.indexes()) {
      IndexReader reader = view.indexReader(table.name(), index.name(), new PageCounters());
      assertThat(drain(reader.scan(KeyRange.ALL, false), 100))
          .isEqualTo(
              byKey(liveRows(view, table.name()), index).values().stream()
                  .flatMap(List::stream)
                  .toList());
    }
  }

  static void analyze(Transaction transaction, String table) {
    StatisticsCollector collector = new StatisticsCollector(RandomRows.TYPES, 1);
    Lists.partition(rows(transaction, table), Batch.MAX_ROWS)
        .forEach(part -> collector.add(Batch.ofRows(RandomRows.TYPES, part)));
    transaction.setStatistics(table, collector.finish());
  }

  static List<List<@Nullable Object>> rows(StoreView view, String table) {
    List<List<@Nullable Object>> rows = new ArrayList<>(liveRows(view, table).values());
    assertThat(view.rowCount(table)).isEqualTo(rows.size());
    return rows;
  }

  static List<List<@Nullable Object>> rows(Store store, String table) {
    try (Snapshot snapshot = store.snapshot()) {
      return rows(snapshot, table);
    }
  }

  static StoredTable stored(Store store, String table) {
    try (Snapshot snapshot = store.snapshot()) {
      return snapshot.storedTable(table);
    }
  }

  /** Everything that can be seen of a database, by name. Its indexes must match its rows. */
  static Map<String, Object> contents(Store store) {
    Map<String, Object> contents = new TreeMap<>();
    try (Snapshot snapshot = store.snapshot()) {
      for (TableDefinition table : snapshot.tables()) {
        assertIndexesMatchRows(snapshot, table);
        contents.put(
            table.name(),
            List.of(
                table,
                rows(snapshot, table.name()),
                snapshot.statistics(table.name()).map(TableStatistics::rowCount),
                snapshot.storedTable(table.name()).changedRows()));
      }
      snapshot.views().forEach(view -> contents.put(view.name(), view));
    }
    return contents;
  }

  /** Deletes the rows, counted among those that are left, whose places pass a test. */
  static void delete(Transaction transaction, String table, IntPredicate doomed) {
    List<Long> live = List.copyOf(liveRows(transaction, table).keySet());
    Roaring64NavigableMap ids = new Roaring64NavigableMap();
    IntStream.range(0, live.size()).filter(doomed).forEach(place -> ids.addLong(live.get(place)));
    transaction.deleteRows(table, ids);
  }

  static Map<Long, List<@Nullable Object>> liveRows(StoreView view, String name) {
    return liveRows(view, view.storedTable(name));
  }

  private static Map<Long, List<@Nullable Object>> liveRows(StoreView view, StoredTable table) {
    SegmentReader reader =
        new SegmentReader(
            IntStream.range(0, table.types().size()).boxed().toList(),
            view.pageReader(),
            new PageCounters(),
            PageHint.NORMAL);
    Map<Long, List<@Nullable Object>> live = new LinkedHashMap<>();
    long end = 0;
    for (StoredSegment stored : table.segments()) {
      assertThat(stored.firstRowId()).isGreaterThanOrEqualTo(end);
      List<List<@Nullable Object>> rows = new ArrayList<>();
      for (int chunk = 0; chunk < stored.segment().chunks(); chunk++) {
        rows.addAll(RandomRows.boxed(reader.read(stored.segment(), chunk)));
      }
      addLive(rows, stored.firstRowId(), stored.deleted(), live);
      end = stored.firstRowId() + stored.rows();
    }
    assertThat(table.firstTailRowId()).isGreaterThanOrEqualTo(end);
    List<List<@Nullable Object>> tail = new ArrayList<>();
    table.tail().batches().forEach(batch -> tail.addAll(RandomRows.boxed(batch)));
    addLive(tail, table.firstTailRowId(), table.tail().deleted(), live);
    return live;
  }

  private static void addLive(
      List<List<@Nullable Object>> rows,
      long firstRowId,
      RoaringBitmap deleted,
      Map<Long, List<@Nullable Object>> live) {
    for (int row = 0; row < rows.size(); row++) {
      if (!deleted.contains(row)) {
        live.put(firstRowId + row, rows.get(row));
      }
    }
  }
}
