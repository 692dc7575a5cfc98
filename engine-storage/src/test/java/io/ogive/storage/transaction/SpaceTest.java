package io.ogive.storage.transaction;

import static io.ogive.storage.file.Failures.assertFails;
import static io.ogive.storage.transaction.Stores.LOG;
import static io.ogive.storage.transaction.Stores.analyze;
import static io.ogive.storage.transaction.Stores.begin;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.rows;
import static io.ogive.storage.transaction.Stores.stored;
import static io.ogive.storage.transaction.Stores.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.vector.Batch;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What is written, what is kept and what is given back. */
final class SpaceTest {
  private final FaultyDisk disk = new FaultyDisk();
  private final Store store = open(disk);
  private final Random random = new Random(1);
  private final List<List<@Nullable Object>> rows = RandomRows.of(random, 10_000);

  SpaceTest() {
    commit(store, work -> work.createTable(table("t")));
  }

  @Test
  void aSmallCommitIsARecordItsMarkAndOneSync() {
    commit(store, work -> insert(work, "t", rows.subList(0, 5000)));
    List<Batch> before = stored(store, "t").tail().batches();
    int writes = disk.writes();
    int syncs = disk.syncs();
    long bytes = disk.bytesWritten();
    commit(store, work -> insert(work, "t", rows.subList(0, 1)));
    commit(store, work -> {});
    assertThat(disk.writes()).isEqualTo(writes + 2);
    assertThat(disk.syncs()).isEqualTo(syncs + 1);
    assertThat(disk.bytesWritten() - bytes).isLessThan(190);
    assertThat(stored(store, "t").tail().batches().subList(0, before.size())).isEqualTo(before);
  }

  @Test
  void singleRowsGatherIntoFewBatches() {
    commit(store, work -> rows.forEach(row -> insert(work, "t", List.of(row))));
    assertThat(stored(store, "t").tail().batches()).hasSizeLessThan(16);
    assertThat(rows(store, "t")).isEqualTo(rows);
  }

  @Test
  void checkpointsAndOpeningSkipWhatIsUnchanged() {
    commit(store, work -> load(work, "t", rows));
    commit(store, work -> analyze(work, "t"));
    checkpoint(store);
    commit(store, work -> work.createTable(table("other")));
    long written = disk.bytesWritten();
    store.close();
    assertThat(disk.bytesWritten() - written).isLessThan(2L * Page.BYTES);
    long read = disk.bytesRead();
    long steps = disk.steps();
    try (Store again = open(disk)) {
      assertThat(stored(again, "t").rowCount()).isEqualTo(rows.size());
      assertThat(disk.bytesRead() - read).isEqualTo(3L * Page.BYTES);
      assertThat(disk.steps()).isEqualTo(steps);
    }
  }

  @Test
  void checkpointsMergeSmallSegments() {
    for (int from = 0; from < rows.size(); from += 500) {
      List<List<@Nullable Object>> part = rows.subList(from, from + 500);
      commit(store, work -> insert(work, "t", part));
      checkpoint(store);
    }
    assertThat(stored(store, "t").segments()).hasSizeLessThanOrEqualTo(2);
    assertThat(stored(store, "t").tail().rows()).isZero();
    assertThat(rows(store, "t")).isEqualTo(rows);
  }

  @Test
  void theLogAndTailsStayBoundedByThemselves() {
    List<List<@Nullable Object>> large = RandomRows.of(random, 1);
    large.get(0).set(3, "x".repeat(1 << 20));
    for (int i = 0; i < 6; i++) {
      commit(store, work -> insert(work, "t", large));
      assertThat(disk.contents(LOG).length).isLessThan(4 << 20);
    }
    try (Transaction work = begin(store)) {
      for (int i = 0; i < 8; i++) {
        insert(work, "t", large);
        assertThat(work.storedTable("t").tail().bytes()).isLessThan(8 << 20);
      }
      assertThat(rows(work, "t")).hasSize(14).containsOnly(large.get(0));
    }
  }

  @Test
  void aReplacedColumnCostsItsOwnPagesAndLeavesTheRestShared() {
    commit(store, work -> load(work, "t", rows));
    commit(store, work -> insert(work, "t", rows.subList(0, 3)));
    List<List<@Nullable Object>> before = rows(store, "t");
    int used = store.usedPages();
    try (Transaction work = begin(store)) {
      Stores.rewrite(work, "t", List.of(0), 1);
    }
    assertThat(store.usedPages()).isEqualTo(used);
    try (Snapshot reader = store.snapshot()) {
      long written = disk.bytesWritten();
      commit(store, work -> Stores.rewrite(work, "t", List.of(0), 2));
      assertThat(disk.bytesWritten() - written).isLessThan(8L * rows.size() + 3L * Page.BYTES);
      for (int round = 0; round < 3; round++) {
        checkpoint(store);
        commit(store, work -> Stores.rewrite(work, "t", List.of(0), 3));
      }
      assertThat(rows(reader, "t")).isEqualTo(before);
    }
    checkpoint(store);
    int settled = store.usedPages();
    for (int round = 0; round < 3; round++) {
      commit(store, work -> Stores.rewrite(work, "t", List.of(0), 3));
      checkpoint(store);
    }
    assertThat(store.usedPages()).isEqualTo(settled).isLessThan(used * 3 / 2);
    List<List<@Nullable Object>> after = rows(store, "t");
    assertThat(after).isNotEqualTo(before);
    assertThat(after.stream().map(row -> row.subList(1, row.size())).toList())
        .isEqualTo(before.stream().map(row -> row.subList(1, row.size())).toList());
  }

  @Test
  void aRolledBackLoadLeavesNoRowsAndNoPages() {
    commit(store, work -> load(work, "t", rows.subList(0, 10)));
    long size = disk.size();
    int used = store.usedPages();
    try (Transaction work = begin(store)) {
      Transaction.Savepoint start = work.savepoint();
      load(work, "t", rows);
      work.rollbackTo(start);
      assertThat(store.usedPages()).isEqualTo(used);
      load(work, "t", rows);
    }
    assertThat(store.usedPages()).isEqualTo(used);
    assertThat(disk.size()).isEqualTo(size);
    assertThat(rows(store, "t")).isEqualTo(rows.subList(0, 10));
  }

  @Test
  void recoveryGivesBackThePagesOfAnUnfinishedLoad() {
    commit(store, work -> load(work, "t", rows.subList(0, 10)));
    long size = disk.size();
    load(begin(store), "t", rows);
    FaultyDisk after = new FaultyDisk();
    disk.paths().forEach(path -> after.put(path, disk.contents(path)));
    try (Store recovered = open(after)) {
      assertThat(after.size()).isEqualTo(size);
      assertThat(rows(recovered, "t")).isEqualTo(rows.subList(0, 10));
    }
  }

  @Test
  void aSnapshotKeepsItsPagesAndNoOthers() {
    commit(store, work -> load(work, "t", rows));
    checkpoint(store);
    int loaded = store.usedPages();
    try (Snapshot snapshot = store.snapshot()) {
      for (int round = 0; round < 3; round++) {
        replaceTable(RandomRows.of(random, 5000));
        checkpoint(store);
      }
      assertThat(store.usedPages()).isBetween(loaded + 1, 2 * loaded);
      assertThat(rows(snapshot, "t")).isEqualTo(rows);
    }
    commit(store, work -> work.dropTable("t", false));
    commit(store, work -> work.createTable(table("t")));
    store.close();
    assertThat(disk.size()).isEqualTo(3L * Page.BYTES);
  }

  @Test
  void aFileUnderChurnStopsGrowing() {
    for (int round = 0; round < 400; round++) {
      replaceTable(rows.subList(0, 10));
      assertThat(disk.size()).isLessThan(280L * Page.BYTES);
    }
    assertThat(rows(store, "t")).isEqualTo(rows.subList(0, 10));
  }

  @Test
  void aFullDiskFailsTheWriteAndNothingElse() {
    commit(store, work -> insert(work, "t", rows.subList(0, 5)));
    disk.setCapacity(disk.size() + 1000);
    assertFails(
        ErrorCode.DISK_FULL, "disk is full", () -> commit(store, work -> load(work, "t", rows)));
    assertFails(
        ErrorCode.DISK_FULL, "disk is full", () -> commit(store, work -> insert(work, "t", rows)));
    assertFails(ErrorCode.DISK_FULL, "disk is full", () -> checkpoint(store));
    assertThat(rows(store, "t")).isEqualTo(rows.subList(0, 5));
    disk.setCapacity(disk.size() + 1000);
    commit(store, work -> insert(work, "t", rows.subList(5, 6)));
    assertFails(ErrorCode.DISK_FULL, "disk is full", store::close);
    disk.setCapacity(Long.MAX_VALUE);
    try (Store again = open(disk)) {
      assertThat(rows(again, "t")).isEqualTo(rows.subList(0, 6));
    }
  }

  private void replaceTable(List<List<@Nullable Object>> contents) {
    commit(
        store,
        work -> {
          work.dropTable("t", false);
          work.createTable(table("t"));
          load(work, "t", contents);
        });
  }
}
