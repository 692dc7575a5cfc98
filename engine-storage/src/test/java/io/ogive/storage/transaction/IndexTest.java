package io.ogive.storage.transaction;

import static io.ogive.storage.file.Failures.assertFails;
import static io.ogive.storage.transaction.Stores.PATH;
import static io.ogive.storage.transaction.Stores.begin;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.createIndex;
import static io.ogive.storage.transaction.Stores.delete;
import static io.ogive.storage.transaction.Stores.drain;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.stored;
import static io.ogive.storage.transaction.Stores.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexDefinition.Kind;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.file.FaultyDisk;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.index.KeyRange;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roaringbitmap.RoaringBitmap;

/** What indexes cost in pages, and what they refuse. */
final class IndexTest {
  private static final int ROWS = 20_000;
  private static final IndexDefinition KEY =
      new IndexDefinition("pk", List.of(0), Kind.PRIMARY_KEY);

  private final FaultyDisk disk = new FaultyDisk();
  private final BufferPool pool = new BufferPool(64L * Page.BYTES);
  private final Store store = Store.open(disk, PATH, false, pool);

  IndexTest() {
    commit(store, work -> work.createTable(table("t").withIndexes(List.of(KEY))));
  }

  @AfterEach
  void nothingStaysPinned() {
    assertThat(pool.pinnedPages()).isZero();
    store.close();
  }

  private static List<@Nullable Object> row(long key, String text) {
    return Arrays.asList(key, -2.5, BigInteger.TEN.pow(30).negate(), text);
  }

  private static List<List<@Nullable Object>> rows(int count, IntToLongFunction keys) {
    return IntStream.range(0, count).mapToObj(at -> row(keys.applyAsLong(at), "")).toList();
  }

  private void loadEvenKeys() {
    commit(store, work -> load(work, "t", rows(ROWS, at -> 2L * at)));
  }

  private RoaringBitmap treePages() {
    return stored(store, "t").index("pk").tree().pages();
  }

  @Test
  void aSmallInsertWritesOnlyTheLogAndACheckpointOnlyItsPath() {
    loadEvenKeys();
    RoaringBitmap before = treePages();
    int writes = disk.writes();
    commit(store, work -> insert(work, "t", rows(1, at -> 9001)));
    // The record, and the mark of the log's length.
    assertThat(disk.writes() - writes).isEqualTo(2);
    checkpoint(store);
    assertThat(before.getCardinality()).isGreaterThan(6);
    assertThat(RoaringBitmap.andNotCardinality(before, treePages())).isEqualTo(2);
  }

  @Test
  void aLeafThatSplitsHasRoomForMore() {
    loadEvenKeys();
    int before = treePages().getCardinality();
    for (long key = 9001; key < 9021; key += 2) {
      List<@Nullable Object> row = row(key, "");
      commit(store, work -> insert(work, "t", List.of(row)));
      checkpoint(store);
    }
    assertThat(treePages().getCardinality()).isEqualTo(before + 1);
  }

  @Test
  void ascendingLookupsPinEachNodeOnce() {
    loadEvenKeys();
    int count = Batch.MAX_ROWS;
    long[] keys = new long[count];
    Arrays.setAll(keys, at -> 18L * at);
    long[] rowIds = new long[count];
    PageCounters counters = new PageCounters();
    try (Snapshot snapshot = store.snapshot()) {
      IndexReader reader = snapshot.indexReader("t", "pk", counters);
      reader.lookUp(List.of(new LongVector(keys, null)), Selections.identity(count), count);
      assertThat(reader.nextMatches(new int[count], rowIds, count)).isEqualTo(count);
    }
    assertThat(rowIds).isEqualTo(Arrays.stream(keys).map(key -> key / 2).toArray());
    assertThat(counters.hits() + counters.misses())
        .isLessThanOrEqualTo(treePages().getCardinality());
  }

  @Test
  void compactionKeepsTheLeavesOfOtherSegments() {
    loadEvenKeys();
    commit(store, work -> load(work, "t", rows(ROWS, at -> 2L * (ROWS + at))));
    RoaringBitmap before = treePages();
    commit(store, work -> delete(work, "t", place -> place < ROWS && place % 4 > 0));
    assertThat(RoaringBitmap.andCardinality(before, treePages())).isGreaterThan(4);
    try (Snapshot snapshot = store.snapshot()) {
      KeyRange range = new KeyRange(List.of(2L * ROWS - 16), true, List.of(2L * ROWS), true);
      assertThat(drain(snapshot.indexReader("t", "pk", new PageCounters()).scan(range, false), 9))
          .containsExactly(ROWS / 4 - 2L, ROWS / 4 - 1L, (long) ROWS);
    }
  }

  @Test
  void aLongTransactionReusesTheNodesThatItReplaced() {
    loadEvenKeys();
    try (Transaction work = begin(store)) {
      int before = store.usedPages();
      for (int round = 0; round < 20; round++) {
        long offset = 2L * round + 1;
        Transaction.Savepoint start = work.savepoint();
        load(work, "t", rows(40, at -> 1000L * at + offset));
        work.releaseSavepoints();
        assertThatThrownBy(() -> work.rollbackTo(start)).hasMessageContaining("released");
      }
      int added =
          work.storedTable("t").pages().getCardinality()
              - stored(store, "t").pages().getCardinality();
      assertThat(store.usedPages()).isEqualTo(before + added + treePages().getCardinality());
      work.commit();
    }
    assertThat(contents(store)).containsKey("t");
  }

  @Test
  void clusteringTellsKeyOrderFromScatter() {
    try (Transaction work = begin(store)) {
      load(work, "t", rows(ROWS, at -> at));
      assertThat(work.indexStatistics("t", "pk").clustering()).isEqualTo(1);
      work.truncate("t");
      load(work, "t", rows(ROWS, at -> at * 7919L % ROWS));
      assertThat(work.indexStatistics("t", "pk").clustering()).isLessThan(0.01);
      assertThat(work.indexStatistics("t", "pk").entries()).isEqualTo(ROWS);
    }
  }

  @Test
  void aDuplicateIsNamedAndADeletedKeyIsFree() {
    try (Transaction work = begin(store)) {
      insert(work, "t", List.of(row(-300, "é'"), row(2, "é'")));
      assertFails(
          ErrorCode.UNIQUE_VIOLATION,
          "duplicate key (c0) = (-300) violates primary key \"pk\" of table \"t\"",
          () -> insert(work, "t", List.of(row(-300, ""))));
      IndexDefinition rest = new IndexDefinition("u", List.of(3, 2, 1), Kind.UNIQUE);
      assertFails(
          ErrorCode.UNIQUE_VIOLATION,
          "(c3, c2, c1) = ('é''', -1" + "0".repeat(28) + ".00, -2.5",
          () -> createIndex(work, "t", rest));
      assertThat(work.tableOfIndex("u")).isEmpty();
      delete(work, "t", place -> true);
      insert(work, "t", List.of(row(2, "")));
      assertThat(work.rowCount("t")).isEqualTo(1);
    }
  }

  @Test
  void aKeyMayBeJustSoLong() {
    try (Transaction work = begin(store)) {
      createIndex(work, "t", new IndexDefinition("text", List.of(3), Kind.INDEX));
      load(work, "t", IntStream.range(0, 100).mapToObj(at -> row(at, "x".repeat(3998))).toList());
      List<List<@Nullable Object>> tooLong = List.of(row(-1, "x".repeat(3999)));
      String message = "takes 4001 bytes as a key of index \"text\"";
      assertFails(ErrorCode.LIMIT_EXCEEDED, message, () -> insert(work, "t", tooLong));
      assertFails(ErrorCode.LIMIT_EXCEEDED, message, () -> load(work, "t", tooLong));
      assertThat(
              drain(work.indexReader("t", "text", new PageCounters()).scan(KeyRange.ALL, true), 7))
          .hasSize(100);
    }
  }

  @Test
  void namesAreUniqueAndATableHasOnePrimaryKey() {
    try (Transaction work = begin(store)) {
      assertFails(
          ErrorCode.DUPLICATE_TABLE,
          "index \"pk\" already exists",
          () -> work.createTable(table("u").withIndexes(List.of(KEY))));
      assertThatThrownBy(
              () ->
                  createIndex(work, "t", new IndexDefinition("two", List.of(1), Kind.PRIMARY_KEY)))
          .hasMessageContaining("primary key");
      assertFails(ErrorCode.UNKNOWN_OBJECT, "no index \"none\"", () -> work.dropIndex("t", "none"));
    }
  }

  @Test
  void droppingAColumnDropsItsIndexesAndShiftsTheOthers() {
    commit(
        store,
        work -> {
          createIndex(work, "t", new IndexDefinition("text", List.of(3), Kind.INDEX));
          insert(work, "t", List.of(row(1, "b"), row(2, "a")));
          work.dropColumn("t", 0);
        });
    try (Store recovered = Stores.open(disk.afterPowerLoss(new Random(1)));
        Snapshot snapshot = recovered.snapshot()) {
      assertThat(snapshot.storedTable("t").definition().indexes())
          .containsExactly(new IndexDefinition("text", List.of(2), Kind.INDEX));
      assertThat(
              drain(
                  snapshot.indexReader("t", "text", new PageCounters()).scan(KeyRange.ALL, false),
                  7))
          .containsExactly(1L, 0L);
    }
  }

  @Test
  void aBackupHasTheIndexes(@TempDir Path folder) {
    loadEvenKeys();
    commit(store, work -> insert(work, "t", rows(3, at -> 2L * at + 1)));
    store.backUp(folder.resolve("copy"), () -> {});
    try (Store copy = Store.open(folder.resolve("copy"), true, pool)) {
      assertThat(contents(copy)).isEqualTo(contents(store));
    }
  }

  @Test
  void aCheckNamesTheIndexOfADamagedNode() {
    loadEvenKeys();
    checkpoint(store);
    byte[] bytes = disk.contents(PATH);
    bytes[treePages().first() * Page.BYTES + 100] ^= 1;
    FaultyDisk damaged = new FaultyDisk();
    damaged.put(PATH, bytes);
    try (Store copy = Stores.openReadOnly(damaged)) {
      assertFails(ErrorCode.DATA_CORRUPTED, "index \"pk\"", () -> copy.check(() -> {}));
    }
  }
}
