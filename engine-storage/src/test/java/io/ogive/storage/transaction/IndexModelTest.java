package io.ogive.storage.transaction;

import static io.ogive.storage.transaction.Stores.begin;
import static io.ogive.storage.transaction.Stores.byKey;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.comparePrefixes;
import static io.ogive.storage.transaction.Stores.createIndex;
import static io.ogive.storage.transaction.Stores.delete;
import static io.ogive.storage.transaction.Stores.drain;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.keyOf;
import static io.ogive.storage.transaction.Stores.liveRows;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.rows;
import static io.ogive.storage.transaction.Stores.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexDefinition.Kind;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.file.FaultyDisk;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.index.KeyRange;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Changes an indexed table at random, and compares every kind of read with a TreeMap's. */
final class IndexModelTest {
  private static final IndexDefinition UNIQUE = new IndexDefinition("one", List.of(0), Kind.UNIQUE);
  private static final List<IndexDefinition> OTHERS =
      List.of(
          new IndexDefinition("text", List.of(3, 1), Kind.INDEX),
          new IndexDefinition("numbers", List.of(1, 2, 0), Kind.INDEX),
          new IndexDefinition("wide", List.of(2), Kind.INDEX));
  private static final List<Double> DOUBLES =
      List.of(0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1.5, 1e300);

  /** The long one makes trees of three levels from few rows. */
  private static final List<String> TEXTS =
      List.of("", "\0", "a", "a\0", "ab", "é", "\uFFFD", "😀", "x".repeat(3000));

  private final Random random = new Random();
  private int tallest;

  @Test
  void indexesAgreeWithATreeMap() {
    run(1, 60, 300);
    assertThat(tallest).isGreaterThanOrEqualTo(3);
  }

  @Test
  @Tag("long")
  void indexesAgreeWithATreeMapUnderManySeeds() {
    for (int seed = 2; seed < 8; seed++) {
      run(seed, 60, seed % 3 == 0 ? 2000 : 200);
    }
    assertThat(tallest).isGreaterThanOrEqualTo(3);
  }

  private void run(int seed, int steps, int mostRows) {
    random.setSeed(seed);
    FaultyDisk disk = new FaultyDisk();
    Store store = open(disk);
    commit(store, work -> work.createTable(table("t").withIndexes(List.of(UNIQUE, OTHERS.get(0)))));
    for (int step = 0; step < steps; step++) {
      try (Snapshot before = store.snapshot()) {
        try (Transaction work = begin(store)) {
          for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            change(work, mostRows);
          }
          verify(work);
          if (random.nextInt(8) > 0) {
            work.commit();
          }
        }
        if (random.nextInt(6) == 0) {
          checkpoint(store);
          verify(before);
        }
      }
      if (random.nextInt(6) == 0) {
        disk = disk.afterPowerLoss(random);
        store.close();
        store = open(disk);
      }
    }
    commit(store, work -> work.dropTable("t", false));
    checkpoint(store);
    assertThat(store.usedPages()).isEqualTo(2);
    store.close();
  }

  private void change(Transaction work, int mostRows) {
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> add(work, 1 + random.nextInt(3), false);
      case 3, 4 -> add(work, 1 + random.nextInt(mostRows), false);
      case 5, 6 -> add(work, 1 + random.nextInt(mostRows), true);
      case 7 -> delete(work, "t", place -> random.nextInt(20) == 0);
      case 8 -> {
        int from = random.nextInt((int) work.rowCount("t") + 1);
        int to = from + random.nextInt(3 * mostRows);
        boolean all = random.nextBoolean();
        delete(work, "t", place -> place >= from && place < to && (all || place % 5 > 0));
      }
      case 9 -> {
        IndexDefinition index = OTHERS.get(random.nextInt(OTHERS.size()));
        if (work.tableOfIndex(index.name()).isPresent() && !index.equals(OTHERS.get(0))) {
          work.dropIndex("t", index.name());
        } else if (work.tableOfIndex(index.name()).isEmpty()) {
          createIndex(work, "t", index);
        }
      }
      case 10 -> {
        Transaction.Savepoint savepoint = work.savepoint();
        work.truncate("t");
        add(work, 5, random.nextBoolean());
        if (random.nextInt(6) > 0) {
          work.rollbackTo(savepoint);
        }
      }
      default -> refuseDuplicate(work);
    }
  }

  private void add(Transaction work, int count, boolean bulk) {
    Set<Object> taken = new HashSet<>();
    rows(work, "t").forEach(row -> taken.add(String.valueOf(row.get(0))));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (rows.size() < count) {
      List<@Nullable Object> row = randomRow();
      if (row.get(0) == null || taken.add(String.valueOf(row.get(0)))) {
        rows.add(row);
      }
    }
    append(work, rows, bulk);
  }

  private static void append(Transaction work, List<List<@Nullable Object>> rows, boolean bulk) {
    if (bulk) {
      load(work, "t", rows);
    } else {
      insert(work, "t", rows);
    }
  }

  private void refuseDuplicate(Transaction work) {
    List<List<@Nullable Object>> before = rows(work, "t");
    List<@Nullable Object> row =
        before.isEmpty() || random.nextBoolean()
            ? randomRow()
            : before.get(random.nextInt(before.size()));
    if (row.get(0) != null) {
      List<List<@Nullable Object>> rows = before.contains(row) ? List.of(row) : List.of(row, row);
      assertThatThrownBy(() -> append(work, rows, random.nextBoolean()))
          .hasMessageContaining("duplicate key (c0) = (" + row.get(0) + ")");
      assertThat(rows(work, "t")).isEqualTo(before);
    }
  }

  private List<@Nullable Object> randomRow() {
    BigInteger wide = new BigInteger(random.nextBoolean() ? 2 : 120, random);
    List<@Nullable Object> row = new ArrayList<>();
    row.add(random.nextLong() >> random.nextInt(Long.SIZE));
    row.add(DOUBLES.get(random.nextInt(DOUBLES.size())));
    row.add(random.nextBoolean() ? wide : wide.negate());
    row.add(TEXTS.get(random.nextInt(TEXTS.size())) + TEXTS.get(random.nextInt(TEXTS.size() - 1)));
    if (random.nextInt(4) == 0) {
      row.set(random.nextInt(row.size()), null);
    }
    return row;
  }

  private void verify(StoreView view) {
    Map<Long, List<@Nullable Object>> live = liveRows(view, "t");
    List<List<@Nullable Object>> rows = new ArrayList<>(live.values());
    for (IndexDefinition index : view.storedTable("t").definition().indexes()) {
      tallest = Math.max(tallest, view.indexStatistics("t", index.name()).height());
      NavigableMap<List<@Nullable Object>, List<Long>> model = byKey(live, index);
      IndexReader reader = view.indexReader("t", index.name(), new PageCounters());
      int width = index.ordinals().size();
      verifyRange(reader, model, List.of(), List.of(), true, true);
      for (int i = 0; i < 4; i++) {
        verifyRange(
            reader,
            model,
            someKey(rows, index).subList(0, random.nextInt(width + 1)),
            someKey(rows, index).subList(0, random.nextInt(width + 1)),
            random.nextBoolean(),
            random.nextBoolean());
      }
      int columns = 1 + random.nextInt(width);
      List<List<@Nullable Object>> keys = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        keys.add(someKey(rows, index).subList(0, columns));
      }
      if (random.nextBoolean()) {
        keys.sort(Stores::comparePrefixes);
      }
      List<Type> types = Lists.transform(index.ordinals(), RandomRows.TYPES::get);
      verifyLookups(reader, model, keys, types.subList(0, columns));
    }
  }

  private List<@Nullable Object> someKey(List<List<@Nullable Object>> rows, IndexDefinition index) {
    boolean absent = rows.isEmpty() || random.nextInt(4) == 0;
    return keyOf(absent ? randomRow() : rows.get(random.nextInt(rows.size())), index);
  }

  private void verifyRange(
      IndexReader reader,
      Map<List<@Nullable Object>, List<Long>> model,
      List<@Nullable Object> low,
      List<@Nullable Object> high,
      boolean lowInclusive,
      boolean highInclusive) {
    List<Long> expected = new ArrayList<>();
    model.forEach(
        (key, ids) -> {
          if (comparePrefixes(key, low) >= (lowInclusive ? 0 : 1)
              && comparePrefixes(key, high) <= (highInclusive ? 0 : -1)) {
            expected.addAll(ids);
          }
        });
    KeyRange range = new KeyRange(low, lowInclusive, high, highInclusive);
    int limit = 1 + random.nextInt(200);
    assertThat(drain(reader.scan(range, false), limit)).isEqualTo(expected);
    assertThat(drain(reader.scan(range, true), limit)).isEqualTo(Lists.reverse(expected));
  }

  private void verifyLookups(
      IndexReader reader,
      NavigableMap<List<@Nullable Object>, List<Long>> model,
      List<List<@Nullable Object>> keys,
      List<Type> types) {
    int[] selection = IntStream.range(0, keys.size()).filter(at -> at % 7 != 3).toArray();
    Map<Integer, Set<Long>> expected = new HashMap<>();
    int matches = 0;
    for (int position : selection) {
      List<@Nullable Object> wanted = keys.get(position);
      for (Map.Entry<List<@Nullable Object>, List<Long>> entry : model.entrySet()) {
        if (!wanted.contains(null) && comparePrefixes(entry.getKey(), wanted) == 0) {
          expected.computeIfAbsent(position, at -> new HashSet<>()).addAll(entry.getValue());
          matches += entry.getValue().size();
        }
      }
    }
    reader.lookUp(Batch.ofRows(types, keys).columns(), selection, selection.length);
    int limit = 1 + random.nextInt(30);
    int[] positions = new int[limit];
    long[] rowIds = new long[limit];
    Map<Integer, Set<Long>> found = new HashMap<>();
    List<Integer> order = new ArrayList<>();
    for (int count = limit; count == limit; ) {
      count = reader.nextMatches(positions, rowIds, limit);
      for (int i = 0; i < count; i++) {
        found.computeIfAbsent(positions[i], at -> new HashSet<>()).add(rowIds[i]);
        order.add(positions[i]);
      }
    }
    assertThat(found).isEqualTo(expected);
    assertThat(order).hasSize(matches).isSorted();
  }
}
