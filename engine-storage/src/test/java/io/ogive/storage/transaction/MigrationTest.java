package io.ogive.storage.transaction;

import static io.ogive.storage.transaction.Stores.LOG;
import static io.ogive.storage.transaction.Stores.PATH;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.openReadOnly;
import static io.ogive.storage.transaction.Stores.table;
import static io.ogive.storage.transaction.Stores.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From format version 1 to 2. {@code CompatibilityTest} has the files of a real release. */
final class MigrationTest {
  private static final int VERSION_AT = 8;
  private static final int LENGTH_AT = 12;
  private static final int FIELDS_AT = 16;

  private final Random random = new Random(2);

  /** A database that declares version 1, with commits in its log if it was killed. */
  private static FaultyDisk versionOne(boolean killed) {
    FaultyDisk source = new FaultyDisk();
    FaultyDisk disk = new FaultyDisk();
    try (Store store = open(source)) {
      commit(store, work -> work.createTable(table("a")));
      commit(store, work -> load(work, "a", RandomRows.of(new Random(1), 40)));
      checkpoint(store);
      if (killed) {
        commit(store, work -> load(work, "a", RandomRows.of(new Random(2), 9)));
        commit(store, work -> insert(work, "a", RandomRows.of(new Random(3), 5)));
        disk.put(LOG, source.contents(LOG));
        disk.put(PATH, declaringVersionOne(source.contents(PATH)));
      }
    }
    if (!killed) {
      disk.put(PATH, declaringVersionOne(source.contents(PATH)));
    }
    return disk;
  }

  private static byte[] declaringVersionOne(byte[] file) {
    ByteBuffer fields = ByteBuffer.wrap(file);
    for (int slot : List.of(0, Page.BYTES)) {
      fields.putInt(slot + VERSION_AT, 1);
      int length = FIELDS_AT + fields.getInt(slot + LENGTH_AT);
      CRC32C checksum = new CRC32C();
      checksum.update(file, slot, length);
      fields.putInt(slot + length, (int) checksum.getValue());
    }
    return file;
  }

  private static List<Integer> versions(FaultyDisk disk) {
    ByteBuffer file = ByteBuffer.wrap(disk.contents(PATH));
    return List.of(file.getInt(VERSION_AT), file.getInt(Page.BYTES + VERSION_AT));
  }

  private static Map<String, Object> read(FaultyDisk disk) {
    try (Store store = openReadOnly(disk)) {
      return contents(store);
    }
  }

  /** Commits what version 1 has no way to say. */
  private static void addMaterializedView(Store store) {
    commit(store, work -> work.createMaterializedView(view("m", "a")));
  }

  @Test
  void readingMigratesNothing() {
    FaultyDisk killed = versionOne(true);
    assertThat(read(killed)).containsKey("a");
    assertThat(killed.steps()).isZero();

    FaultyDisk closed = versionOne(false);
    byte[] before = closed.contents(PATH);
    try (Store store = open(closed)) {
      assertThat(contents(store)).containsKey("a");
    }
    assertThat(closed.contents(PATH)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCrashAtAnyStepLosesNothingAndShowsNothingNewUnderAnOldHeader(boolean killed) {
    FaultyDisk whole = versionOne(killed);
    Map<String, Object> before = read(whole);
    try (Store store = open(whole)) {
      addMaterializedView(store);
    }
    Map<String, Object> after = read(whole);
    assertThat(versions(whole)).containsExactly(2, 2);

    for (long step = 0; step <= whole.steps(); step++) {
      FaultyDisk disk = versionOne(killed);
      disk.fail(step, Long.MAX_VALUE);
      boolean committed = false;
      try (Store store = open(disk)) {
        addMaterializedView(store);
        committed = true;
      } catch (OgiveException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.IO_ERROR);
      }
      for (int outcome = 0; outcome < 6; outcome++) {
        FaultyDisk left = disk.afterPowerLoss(random);
        Map<String, Object> found = read(left);
        assertThat(found).as("step %s", step).isIn(committed ? after : before, after);
        if (versions(left).contains(1)) {
          assertThat(found).as("step %s", step).isEqualTo(before);
        }
        try (Store store = open(left)) {
          store.check(() -> {});
          if (found.equals(before)) {
            addMaterializedView(store);
          }
        }
        assertThat(read(left)).as("step %s", step).isEqualTo(after);
        assertThat(versions(left)).containsExactly(2, 2);
      }
    }
  }

  @Test
  void anOldCopyOfTheFileDoesNotTakeTheNewLog() {
    FaultyDisk disk = versionOne(false);
    FaultyDisk mixed = new FaultyDisk();
    mixed.put(PATH, disk.contents(PATH));
    try (Store store = open(disk)) {
      addMaterializedView(store);
      mixed.put(LOG, disk.contents(LOG));
    }
    assertThatThrownBy(() -> read(mixed)).hasMessageContaining("a later copy of this one");
  }
}
