package io.ogive.storage.transaction;

import static io.ogive.storage.transaction.Stores.LOG;
import static io.ogive.storage.transaction.Stores.PATH;
import static io.ogive.storage.transaction.Stores.analyze;
import static io.ogive.storage.transaction.Stores.begin;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.delete;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.table;
import static io.ogive.storage.transaction.Stores.view;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexDefinition.Kind;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.file.FaultyDisk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Stops or fails the disk at every step of a mixed workload. */
final class CrashTest {
  private static final List<Consumer<Store>> WORKLOAD =
      List.of(
          store -> commit(store, work -> work.createTable(table("a"))),
          store -> commit(store, work -> insert(work, "a", someRows(1, 1))),
          store -> commit(store, work -> insert(work, "a", someRows(2, 60))),
          store ->
              commit(
                  store,
                  work -> {
                    work.createTable(table("b"));
                    load(work, "b", someRows(3, 200));
                    work.createView(view("v", "b"), false);
                    Stores.createIndex(
                        work, "b", new IndexDefinition("b_text", List.of(3, 2), Kind.INDEX));
                  }),
          Stores::checkpoint,
          store -> commit(store, work -> insert(work, "b", someRows(4, 30))),
          store -> {
            try (Transaction work = begin(store)) {
              load(work, "a", someRows(5, 50));
            }
          },
          store ->
              commit(
                  store,
                  work -> {
                    load(work, "b", someRows(6, 40));
                    analyze(work, "b");
                    insert(work, "b", someRows(7, 3));
                  }),
          store ->
              commit(
                  store,
                  work -> {
                    work.dropTable("a", false);
                    work.createTable(
                        table("a")
                            .withIndexes(
                                List.of(new IndexDefinition("a_key", List.of(0, 1), Kind.UNIQUE))));
                    load(work, "a", someRows(8, 20));
                  }),
          Stores::checkpoint,
          store -> commit(store, work -> work.dropTable("b", true)),
          store -> commit(store, work -> load(work, "a", someRows(9, 70))),
          store -> commit(store, work -> insert(work, "a", someRows(10, 25))),
          store -> commit(store, work -> delete(work, "a", place -> place % 9 == 0)),
          store -> commit(store, work -> Stores.rewrite(work, "a", List.of(3), 13)),
          store ->
              commit(
                  store,
                  work -> {
                    Stores.rewrite(work, "a", List.of(3, 2), 14);
                    delete(work, "a", place -> place == 3);
                  }),
          store -> Stores.vacuum(store, "a"),
          store ->
              commit(
                  store,
                  work -> {
                    delete(work, "a", place -> place % 5 != 0);
                    insert(work, "a", someRows(11, 10));
                  }),
          store ->
              commit(
                  store,
                  work -> {
                    work.addColumn("a", new ColumnDefinition("added", Type.BIGINT, false), 7L);
                    work.redefineTable("a", work.storedTable("a").definition().withName("c"));
                    Stores.createIndex(
                        work, "c", new IndexDefinition("c_added", List.of(4), Kind.INDEX));
                    delete(work, "c", place -> place == 1);
                  }),
          Stores::checkpoint,
          store -> commit(store, work -> work.dropColumn("c", RandomRows.TYPES.size())),
          store ->
              commit(
                  store,
                  work -> {
                    work.truncate("c");
                    insert(work, "c", someRows(12, 4));
                  }),
          store -> commit(store, work -> work.dropIndex("c", "a_key")));

  private final Random random = new Random(1);

  /** The contents before each part of the workload, and after the last. */
  private final List<Map<String, Object>> expected = new ArrayList<>();

  private final long steps;

  CrashTest() {
    FaultyDisk disk = new FaultyDisk();
    try (Store store = open(disk)) {
      expected.add(contents(store));
      for (Consumer<Store> part : WORKLOAD) {
        part.accept(store);
        expected.add(contents(store));
      }
    }
    steps = disk.steps();
  }

  private static List<List<@Nullable Object>> someRows(int seed, int count) {
    return RandomRows.of(new Random(seed), count);
  }

  /** Runs until the disk stops, and returns the contents that recovery may give. */
  private List<Map<String, Object>> runUntilCrash(FaultyDisk disk, long step) {
    disk.fail(step, Long.MAX_VALUE);
    int done = 0;
    try (Store store = open(disk)) {
      for (; done < WORKLOAD.size(); done++) {
        WORKLOAD.get(done).accept(store);
      }
    } catch (OgiveException e) {
      assertThat(e.code()).isEqualTo(ErrorCode.IO_ERROR);
    }
    assertThat(disk.openFiles()).isZero();
    return expected.subList(done, Math.min(done + 2, expected.size()));
  }

  @Test
  void afterPowerLossTheLastCommitOrTheOneInFlightIsWhole() {
    assertThat(steps).isGreaterThan(60);
    for (long step = 0; step <= steps; step++) {
      FaultyDisk disk = new FaultyDisk();
      List<Map<String, Object>> allowed = runUntilCrash(disk, step);
      for (int outcome = 0; outcome < 6; outcome++) {
        FaultyDisk after = disk.afterPowerLoss(random);
        Map<String, Object> recovered = recover(after);
        assertThat(recovered).as("step %s", step).isIn(allowed);
        assertThat(after.paths())
            .filteredOn(path -> !path.toString().contains("-saved-"))
            .containsExactly(PATH);
        assertThat(recover(after)).isEqualTo(recovered);
      }
    }
  }

  @Test
  void recoveryItselfCanCrashAtEveryStep() {
    for (long step = 0; step <= steps; step++) {
      FaultyDisk disk = new FaultyDisk();
      List<Map<String, Object>> allowed = runUntilCrash(disk, step);
      boolean finished = false;
      for (int recoveryStep = 0; !finished; recoveryStep++) {
        FaultyDisk after = disk.afterPowerLoss(random);
        after.fail(recoveryStep, Long.MAX_VALUE);
        finished = succeeds(() -> open(after).close());
        assertThat(recover(after.afterPowerLoss(random))).as("step %s", step).isIn(allowed);
      }
    }
  }

  @Test
  void whatIsSeenAfterAKillSurvivesALaterPowerLoss() {
    for (long step = 0; step <= steps; step++) {
      FaultyDisk disk = new FaultyDisk();
      List<Map<String, Object>> allowed = runUntilCrash(disk, step);
      disk.repair();
      try (Store store = open(disk)) {
        Map<String, Object> seen = contents(store);
        assertThat(seen).as("step %s", step).isIn(allowed);
        try (Transaction overwriter = begin(store)) {
          overwriter.createTable(table("scratch"));
          for (int i = 0; i < 4; i++) {
            load(overwriter, "scratch", someRows(i, 5));
          }
          for (int outcome = 0; outcome < 3; outcome++) {
            assertThat(recover(disk.afterPowerLoss(random))).as("step %s", step).isEqualTo(seen);
          }
        }
      }
    }
  }

  @Test
  void aPassingFaultFailsOneCallAndChangesNothing() {
    for (long step = 0; step <= steps; step++) {
      for (int failures = 1; failures <= 3; failures++) {
        FaultyDisk disk = new FaultyDisk();
        Store store = open(disk);
        disk.fail(step, failures);
        for (int part = 0; part < WORKLOAD.size(); part++) {
          Consumer<Store> work = WORKLOAD.get(part);
          boolean failed = false;
          while (!succeeds(() -> work.accept(store))) {
            failed = true;
            assertThat(contents(store)).as("step %s", step).isEqualTo(expected.get(part));
            assertThat(recover(disk.afterPowerLoss(random)))
                .as("step %s", step)
                .isIn(expected.subList(part, part + 2));
          }
          if (failed) {
            assertThat(recover(disk.afterPowerLoss(random))).isEqualTo(expected.get(part + 1));
          }
        }
        boolean closedCleanly = succeeds(store::close);
        assertThat(disk.exists(LOG)).isEqualTo(!closedCleanly);
        assertThat(recover(disk.afterPowerLoss(random))).isEqualTo(expected.get(WORKLOAD.size()));
      }
    }
  }

  @Test
  void aCommitAfterAFailedCheckpointIsDurable() {
    boolean finished = false;
    for (int step = 0; !finished; step++) {
      FaultyDisk disk = new FaultyDisk();
      try (Store store = open(disk)) {
        WORKLOAD.subList(0, 4).forEach(part -> part.accept(store));
        disk.fail(step, 1);
        finished = succeeds(() -> checkpoint(store)) && step > 20;
        disk.repair();
        for (int part = 5; part < 9; part++) {
          WORKLOAD.get(part).accept(store);
          assertThat(recover(disk.afterPowerLoss(random))).isEqualTo(expected.get(part + 1));
        }
      }
    }
  }

  private static Map<String, Object> recover(FaultyDisk disk) {
    try (Store store = open(disk)) {
      store.check(() -> {});
      assertThat(store.notices()).noneMatch(notice -> notice.matches(".*(are lost|is missing,).*"));
      return contents(store);
    }
  }

  private static boolean succeeds(Runnable action) {
    try {
      action.run();
      return true;
    } catch (OgiveException e) {
      assertThat(e.code()).isEqualTo(ErrorCode.IO_ERROR);
      return false;
    }
  }
}
