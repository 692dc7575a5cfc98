package io.ogive.storage.transaction;

import static io.ogive.storage.file.Failures.assertFails;
import static io.ogive.storage.transaction.Stores.LOG;
import static io.ogive.storage.transaction.Stores.PATH;
import static io.ogive.storage.transaction.Stores.checkpoint;
import static io.ogive.storage.transaction.Stores.commit;
import static io.ogive.storage.transaction.Stores.contents;
import static io.ogive.storage.transaction.Stores.insert;
import static io.ogive.storage.transaction.Stores.load;
import static io.ogive.storage.transaction.Stores.open;
import static io.ogive.storage.transaction.Stores.openReadOnly;
import static io.ogive.storage.transaction.Stores.rows;
import static io.ogive.storage.transaction.Stores.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Files that are not what they should be. */
final class DamageTest {
  private static final Path SAVED = Path.of(LOG + "-saved-1");

  private final FaultyDisk disk = new FaultyDisk();
  private final Random random = new Random(1);
  private final List<List<@Nullable Object>> rows = RandomRows.of(random, 3000);

  private byte[] closedDatabase() {
    try (Store store = open(disk)) {
      commit(store, work -> work.createTable(table("t")));
      commit(store, work -> load(work, "t", rows));
    }
    return disk.contents(PATH);
  }

  /** Leaves a log of three single-row commits, and returns where each ends. */
  private List<Integer> crashedDatabase() {
    FaultyDisk live = new FaultyDisk();
    List<Integer> ends = new ArrayList<>();
    try (Store store = open(live)) {
      commit(store, work -> work.createTable(table("t")));
      checkpoint(store);
      for (List<@Nullable Object> row : rows.subList(0, 3)) {
        commit(store, work -> insert(work, "t", List.of(row)));
        ends.add(live.contents(LOG).length);
      }
      live.paths().forEach(path -> disk.put(path, live.contents(path)));
    }
    return ends;
  }

  private void assertRefused(ErrorCode code, String message) {
    long steps = disk.steps();
    assertFails(code, message, () -> open(disk));
    assertFails(code, PATH.toString(), () -> openReadOnly(disk));
    assertThat(disk.steps()).as("changes to the disk").isEqualTo(steps);
    assertThat(disk.openFiles()).isZero();
  }

  private List<List<@Nullable Object>> read() {
    try (Store store = openReadOnly(disk)) {
      return rows(store, "t");
    }
  }

  private static byte[] flipped(byte[] bytes, int... positions) {
    byte[] copy = bytes.clone();
    for (int position : positions) {
      copy[position] ^= 0x10;
    }
    return copy;
  }

  @Test
  void otherFilesAreRefusedUntouched() {
    byte[] noise = new byte[100_000];
    random.nextBytes(noise);
    for (byte[] bytes : List.of("a,b\n1,2\n".getBytes(UTF_8), new byte[1], new byte[4096], noise)) {
      disk.put(PATH, bytes);
      assertRefused(ErrorCode.CANNOT_CONNECT, "is not an Ogive database");
    }
  }

  @Test
  void aNewerFormatIsRefusedUntouched() {
    disk.put(PATH, flipped(closedDatabase(), 11));
    assertRefused(ErrorCode.CANNOT_CONNECT, "format version 18");
  }

  @Test
  void aTruncatedFileIsRefusedUntouched() {
    byte[] whole = closedDatabase();
    for (int size = whole.length - 1; size > 100; size -= Page.BYTES / 2) {
      disk.put(PATH, Arrays.copyOf(whole, size));
      assertRefused(ErrorCode.DATA_CORRUPTED, "is truncated");
    }
  }

  @Test
  void eitherHeaderIsEnoughAndIsCopiedToTheOther() {
    byte[] whole = closedDatabase();
    for (int position : List.of(0, 15, 30, Page.BYTES, Page.BYTES + 30)) {
      disk.put(PATH, flipped(whole, position));
      assertThat(read()).isEqualTo(rows);
      open(disk).close();
      assertThat(disk.contents(PATH)).isEqualTo(whole);
    }
    disk.put(PATH, flipped(whole, 30, Page.BYTES + 30));
    assertRefused(ErrorCode.DATA_CORRUPTED, "neither of its headers");
  }

  @Test
  void aDamagedPageIsNamed() {
    byte[] whole = closedDatabase();
    for (int page = 2; page < whole.length / Page.BYTES; page++) {
      disk.put(PATH, flipped(whole, page * Page.BYTES + random.nextInt(Page.BYTES)));
      assertFails(ErrorCode.DATA_CORRUPTED, "page " + page + " fails its checksum", this::read);
    }
  }

  @Test
  void aLogCutAnywhereKeepsItsWholeRecords() {
    List<Integer> ends = crashedDatabase();
    byte[] log = disk.contents(LOG);
    for (int size = 0; size <= log.length; size++) {
      int kept = size;
      disk.put(LOG, Arrays.copyOf(log, size));
      assertThat(read())
          .isEqualTo(rows.subList(0, (int) ends.stream().filter(end -> end <= kept).count()));
    }
  }

  @Test
  void everyCutOfTheLogIsNoticedAndWhatIsCutOffIsSaved() {
    List<Integer> ends = crashedDatabase();
    byte[] log = disk.contents(LOG);
    for (int size = 0; size <= log.length; size++) {
      FaultyDisk cut = new FaultyDisk();
      cut.put(PATH, disk.contents(PATH));
      cut.put(LOG, Arrays.copyOf(log, size));
      for (boolean readOnly : List.of(true, false)) {
        try (Store store = readOnly ? openReadOnly(cut) : open(cut)) {
          assertThat(store.notices())
              .hasSize(size < log.length ? 1 : 0)
              .allMatch(notice -> notice.contains("are lost"));
        }
      }
      if (size > 0 && !ends.contains(size)) {
        assertThat(cut.contents(SAVED)).isEqualTo(Arrays.copyOf(log, size));
      }
      try (Store store = open(cut)) {
        assertThat(store.notices()).isEmpty();
      }
    }
  }

  @Test
  void aMissingLogIsNoticedAndCanBePutBack() {
    crashedDatabase();
    byte[] log = disk.contents(LOG);
    disk.delete(LOG);
    try (Store store = open(disk)) {
      assertThat(store.notices()).singleElement().asString().contains("is missing");
    }
    disk.put(LOG, log);
    assertThat(read()).isEqualTo(rows.subList(0, 3));
  }

  @Test
  void theLogOfAnEmptiedDatabaseIsSaved() {
    crashedDatabase();
    byte[] log = disk.contents(LOG);
    disk.put(PATH, new byte[0]);
    try (Store store = open(disk)) {
      assertThat(store.notices()).singleElement().asString().contains(SAVED.toString());
    }
    assertThat(disk.contents(SAVED)).isEqualTo(log);
  }

  @Test
  void aLogThatComesBackTooLateIsSaved() {
    crashedDatabase();
    byte[] log = disk.contents(LOG);
    disk.delete(LOG);
    try (Store store = open(disk)) {
      commit(store, work -> work.createTable(table("later")));
    }
    disk.put(LOG, log);
    try (Store store = open(disk)) {
      assertThat(store.notices()).singleElement().asString().contains("not applied");
    }
    assertThat(disk.contents(SAVED)).isEqualTo(log);
  }

  @Test
  void aDatabaseThatHasTheLogsNameIsLeftAlone() {
    disk.put(LOG, closedDatabase());
    assertFails(ErrorCode.CANNOT_CONNECT, "is a database", () -> open(disk));
    assertThat(disk.contents(LOG)).isEqualTo(disk.contents(PATH));
  }

  @Test
  void damageBeforeTheLastRecordIsReported() {
    List<Integer> ends = crashedDatabase();
    byte[] log = disk.contents(LOG);
    for (int position = 0; position < log.length; position++) {
      disk.put(LOG, flipped(log, position));
      if (position < ends.get(1)) {
        assertRefused(ErrorCode.DATA_CORRUPTED, "later commits follow it");
      } else {
        assertThat(read()).isEqualTo(rows.subList(0, 2));
      }
    }
  }

  @Test
  void anotherDatabasesLogIsNeverApplied() {
    byte[] other = closedDatabase();
    crashedDatabase();
    disk.put(PATH, other);
    assertRefused(ErrorCode.DATA_CORRUPTED, "log of another database");
    disk.delete(PATH);
    try (Store store = open(disk)) {
      assertThat(contents(store)).isEmpty();
    }
  }
}
