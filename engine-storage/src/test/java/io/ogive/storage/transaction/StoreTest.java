package io.ogive.storage.transaction;

import static io.ogive.storage.file.Failures.assertFails;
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
import static io.ogive.storage.transaction.Stores.view;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import io.ogive.storage.file.LocalDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class StoreTest {
  private final BufferPool pool = new BufferPool(4L * Page.BYTES);
  private final Store store = Store.inMemory(pool);
  private final Random random = new Random(1);
  private final List<List<@Nullable Object>> rows = RandomRows.of(random, 3000);

  StoreTest() {
    commit(store, work -> work.createTable(table("t")));
  }

  @Test
  void aClosedDatabaseIsOneFileThatReopens(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("sales");
    Map<String, Object> before;
    try (Store file = Store.open(path, false, pool)) {
      commit(
          file,
          work -> {
            work.createTable(table("Täble"));
            load(work, "täble", rows);
            analyze(work, "TÄBLE");
            insert(work, "täble", rows.subList(0, 7));
            work.createView(view("v", "täble"), false);
          });
      assertFails(ErrorCode.IN_USE, "in use", () -> Store.open(path, false, pool));
      assertThat(stored(file, "täble").changedRows()).isEqualTo(7);
      before = contents(file);
      insert(begin(file), "täble", rows);
    }
    assertThat(new LocalDisk().list(directory, "")).containsExactly(path);
    try (Store first = Store.open(path, true, pool);
        Store second = Store.open(path, true, pool)) {
      assertThat(contents(first)).isEqualTo(before).isEqualTo(contents(second));
      assertFails(ErrorCode.READ_ONLY, "read-only", () -> begin(first));
    }
    Path leftover = Files.writeString(directory.resolve("sales-spill-0123456789abcdef"), "rows");
    Store.open(path, false, pool).close();
    assertThat(leftover).doesNotExist();
    assertThat(pool.pinnedPages()).isZero();
  }

  @Test
  void randomHistoriesMatchAModel() {
    FaultyDisk disk = new FaultyDisk();
    Store file = open(disk);
    Map<String, List<List<@Nullable Object>>> model = new TreeMap<>();
    Snapshot held = file.snapshot();
    Map<String, List<List<@Nullable Object>>> heldModel = model;
    for (int round = 0; round < 200; round++) {
      try (Transaction work = begin(file)) {
        Map<String, List<List<@Nullable Object>>> changed = new TreeMap<>(model);
        for (int statement = random.nextInt(6); statement >= 0; statement--) {
          Transaction.Savepoint start = work.savepoint();
          if (random.nextInt(5) > 0) {
            change(work, changed);
          } else {
            change(work, new TreeMap<>(changed));
            work.rollbackTo(start);
          }
        }
        assertMatches(held, heldModel);
        if (random.nextInt(5) == 0) {
          held.close();
          held = work.snapshot();
          heldModel = changed;
        }
        if (random.nextInt(4) > 0) {
          work.commit();
          model = changed;
        }
      }
      if (random.nextInt(8) == 0) {
        checkpoint(file);
      } else if (random.nextInt(8) == 0) {
        disk = disk.afterPowerLoss(random);
        file = open(disk);
      }
      try (Snapshot snapshot = file.snapshot()) {
        assertMatches(snapshot, model);
      }
    }
  }

  private void change(Transaction work, Map<String, List<List<@Nullable Object>>> model) {
    String name = "t" + random.nextInt(3);
    List<List<@Nullable Object>> old = model.get(name);
    int kind = random.nextInt(10);
    if (old == null) {
      work.createTable(table(name));
      model.put(name, List.of());
    } else if (kind == 0) {
      work.dropTable(name, false);
      model.remove(name);
    } else if (kind == 1) {
      analyze(work, name);
    } else {
      List<List<@Nullable Object>> added = RandomRows.of(random, random.nextInt(40));
      if (kind < 5) {
        load(work, name, added);
      } else {
        insert(work, name, added);
      }
      model.put(name, Stream.concat(old.stream(), added.stream()).toList());
    }
  }

  private static void assertMatches(
      StoreView view, Map<String, List<List<@Nullable Object>>> model) {
    assertThat(view.tables()).map(TableDefinition::name).containsExactlyElementsOf(model.keySet());
    model.forEach((name, expected) -> assertThat(rows(view, name)).isEqualTo(expected));
  }

  @Test
  void anEarlierSavepointKeepsPagesThatWereSinceDropped() {
    try (Transaction work = begin(store)) {
      load(work, "t", rows);
      Transaction.Savepoint loaded = work.savepoint();
      work.dropTable("t", false);
      work.rollbackTo(work.savepoint());
      work.createTable(table("u"));
      load(work, "u", RandomRows.of(random, 3000));
      work.rollbackTo(loaded);
      assertThat(rows(work, "t")).isEqualTo(rows);
    }
  }

  @Test
  void aSecondWriterWaitsAndReadersDoNot() {
    try (Transaction first = begin(store)) {
      insert(first, "t", rows);
      assertThat(rows(store, "t")).isEmpty();
      assertFails(
          ErrorCode.LOCK_TIMEOUT, "30 ms", () -> store.begin(Duration.ofMillis(30), () -> {}));
      Runnable cancel =
          () -> {
            throw new OgiveException(ErrorCode.CANCELLED, "stop");
          };
      assertFails(ErrorCode.CANCELLED, "stop", () -> store.begin(Duration.ofDays(1), cancel));
      Thread.currentThread().interrupt();
      assertFails(ErrorCode.CANCELLED, "interrupted", () -> begin(store));
      assertThat(Thread.interrupted()).isTrue();
      first.commit();
      assertFails(
          ErrorCode.INVALID_TRANSACTION_STATE,
          "ended",
          () -> first.pageWriter().write(new byte[1]));
    }
    assertThat(rows(store, "t")).isEqualTo(rows);
  }

  @Test
  void concurrentReadersSeeWholeTransactions() {
    commit(store, work -> work.createTable(table("u")));
    IntStream.range(0, 4)
        .mapToObj(
            seed ->
                CompletableFuture.runAsync(
                    () -> writeAndCompare(new Random(seed)), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(rows(store, "t")).hasSize(4 * 40 * 3);
  }

  private void writeAndCompare(Random own) {
    for (int round = 0; round < 40; round++) {
      List<List<@Nullable Object>> added = RandomRows.of(own, 3);
      commit(
          store,
          work -> {
            insert(work, "t", added);
            load(work, "u", added);
          });
      try (Snapshot snapshot = store.snapshot()) {
        if (own.nextBoolean()) {
          checkpoint(store);
        }
        assertThat(rows(snapshot, "t")).isEqualTo(rows(snapshot, "u"));
      }
    }
  }

  @Test
  void theVersionFollowsDefinitionsAndStatisticsAndNeverRepeats() {
    List<Long> versions = new ArrayList<>();
    for (int attempt = 0; attempt < 2; attempt++) {
      try (Transaction work = begin(store)) {
        long before = work.version();
        insert(work, "t", rows.subList(0, 9));
        assertThat(work.version()).isEqualTo(before);
        analyze(work, "t");
        versions.add(work.version());
        work.createTable(table("u"));
        versions.add(work.version());
        assertThat(versions).doesNotContain(before).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void namesAreUniqueAndOfOneKind() {
    try (Transaction work = begin(store)) {
      work.createView(view("v", "t"), false);
      assertFails(
          ErrorCode.DUPLICATE_TABLE,
          "table \"T\" already exists",
          () -> work.createTable(table("T")));
      assertFails(ErrorCode.DUPLICATE_TABLE, "view \"v\"", () -> work.createTable(table("v")));
      assertFails(ErrorCode.DUPLICATE_TABLE, "table \"t\"", () -> work.createView(view("t"), true));
      assertFails(ErrorCode.WRONG_OBJECT_TYPE, "not a table", () -> work.dropTable("v", false));
      assertFails(ErrorCode.WRONG_OBJECT_TYPE, "not a view", () -> work.dropView("t", false));
      assertFails(
          ErrorCode.UNKNOWN_TABLE,
          "\"x\" does not exist",
          () -> work.createView(view("w", "x"), false));
      ColumnDefinition column = new ColumnDefinition("a", Type.DATE, true);
      assertFails(
          ErrorCode.DUPLICATE_COLUMN,
          "\"a\"",
          () -> work.createTable(new TableDefinition("u", List.of(column, column))));
    }
  }

  @Test
  void viewsKeepWhatTheyDependOn() {
    try (Transaction work = begin(store)) {
      work.createView(view("v", "T"), false);
      work.createView(view("w", "v"), false);
      work.createView(view("v", "t"), true);
      assertFails(
          ErrorCode.DEPENDENT_OBJECTS, "view \"v\" depends", () -> work.dropTable("t", false));
      assertFails(
          ErrorCode.DEPENDENT_OBJECTS, "view \"w\" depends", () -> work.dropView("v", false));
      assertFails(
          ErrorCode.DEPENDENT_OBJECTS, "on itself", () -> work.createView(view("v", "w"), true));
      ViewDefinition narrower = new ViewDefinition("v", List.of(), "SELECT", List.of());
      assertFails(
          ErrorCode.DEPENDENT_OBJECTS, "change the columns", () -> work.createView(narrower, true));
      work.dropTable("t", true);
      assertThat(work.views()).isEmpty();
    }
  }
}
