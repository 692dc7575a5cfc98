package io.ogive.storage.transaction;

import static io.ogive.storage.file.Failures.assertFails;
import static io.ogive.storage.transaction.Stores.PATH;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.rows;
import static io.ogive.storage.transaction.Stores.table;
import static io.ogive.storage.transaction.Stores.vacuum;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small indexed table lies behind a large one that has been dropped. */
final class VacuumTest {
  private final FaultyDisk disk = new FaultyDisk();
  private final Random random = new Random(3);
  private final Store store = open(disk);
  private final Map<String, Object> expected;

  VacuumTest() {
    commit(
        store,
        work -> {
          work.createTable(table("large"));
          load(work, "large", RandomRows.of(random, 30_000));
          work.createTable(table("t"));
          load(work, "t", RandomRows.of(random, 1500));
          Stores.createIndex(
              work, "t", new IndexDefinition("i", List.of(3, 2), IndexDefinition.Kind.INDEX));
          Stores.analyze(work, "t");
          Stores.delete(work, "t", place -> place % 7 == 0);
          work.dropTable("large", false);
        });
    expected = contents(store);
  }

  private int unusedPages() {
    return disk.contents(PATH).length / Page.BYTES - store.usedPages();
  }

  @Test
  void theFileShrinksToItsPagesWithOrWithoutRewritingRows() {
    assertThat(unusedPages()).isGreaterThan(15);
    assertThat(vacuum(store)).isTrue();
    assertThat(unusedPages()).isLessThan(3);
    assertThat(contents(store)).isEqualTo(expected);
    assertThat(vacuum(store, "t")).isTrue();
    assertThat(unusedPages()).isLessThan(3);
    assertThat(Stores.stored(store, "t").segments()).allMatch(each -> each.deleted().isEmpty());
    assertThat(contents(store)).isEqualTo(expected);
  }

  @Test
  void aReaderKeepsItsPages() {
    try (Snapshot reader = store.snapshot()) {
      assertThat(vacuum(store, "t")).isFalse();
      assertThat(reader.isLatest()).isTrue();
      assertThat(rows(reader, "t")).isEqualTo(rows(store, "t"));
    }
    assertThat(vacuum(store)).isTrue();
    assertThat(unusedPages()).isLessThan(3);
  }

  @Test
  void aCancelLeavesNoPageBehind() {
    Stores.checkpoint(store);
    int used = store.usedPages();
    int[] pagesLeft = {2};
    Runnable cancel =
        () -> {
          if (pagesLeft[0]-- == 0) {
            throw new OgiveException(ErrorCode.CANCELLED, "stop");
          }
        };
    assertFails(ErrorCode.CANCELLED, "stop", () -> store.vacuum(List.of(), Duration.ZERO, cancel));
    assertThat(store.usedPages()).isEqualTo(used);
    assertThat(contents(store)).isEqualTo(expected);
  }

  @Test
  void powerMayFailAtEveryStepOfMovingPages() {
    store.close();
    boolean finished = false;
    for (int step = 0; !finished; step++) {
      FaultyDisk failing = new FaultyDisk();
      failing.put(PATH, disk.contents(PATH));
      try (Store victim = open(failing)) {
        failing.fail(step, Long.MAX_VALUE);
        vacuum(victim);
        finished = true;
      } catch (OgiveException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.IO_ERROR);
      }
      try (Store recovered = open(failing.afterPowerLoss(random))) {
        recovered.check(() -> {});
        assertThat(contents(recovered)).as("step %s", step).isEqualTo(expected);
      }
    }
  }

  @Test
  void aBackupHasNoFreePages(@TempDir Path folder) throws IOException {
    Path copy = folder.resolve("copy");
    store.backUp(copy, () -> {});
    try (Store restored = Store.open(copy, true, new BufferPool(Page.BYTES))) {
      assertThat(contents(restored)).isEqualTo(expected);
      assertThat(Files.size(copy)).isEqualTo((long) restored.usedPages() * Page.BYTES);
    }
  }
}
