package io.ogive.storage.spill;

import static io.ogive.storage.file.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.SpillLimit;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.block.RandomRows;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.file.FaultyDisk;
import io.ogive.storage.file.LocalDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class SpillFileTest {
  private final FaultyDisk disk = new FaultyDisk();
  private final BufferPool pool = new BufferPool(2L * Page.BYTES);
  private final SpillSpace space =
      new SpillDirectory(disk, Path.of("/db"), "s-", pool).newSpace(SpillLimit.NONE);
  private final PageCounters counters = new PageCounters();
  private final Random random = new Random(1);

  private static List<List<@Nullable Object>> readAll(SpillFile file) {
    return readAll(file.reader());
  }

  private static List<List<@Nullable Object>> readAll(SpillReader reader) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Batch batch; (batch = reader.next()) != null; ) {
      assertThat(batch.size()).isBetween(1, Batch.MAX_ROWS);
      rows.addAll(RandomRows.boxed(batch));
    }
    return rows;
  }

  private SpillFile spill(SpillSpace target, List<List<@Nullable Object>> rows) {
    SpillFile file = target.create(RandomRows.TYPES, counters);
    file.write(Batch.ofRows(RandomRows.TYPES, rows));
    file.finishWriting();
    return file;
  }

  @Test
  void manyPartitionsShareOneFileAndKeepTheirRowsInOrder() {
    int partitions = 200;
    List<SpillFile> files = new ArrayList<>();
    List<List<List<@Nullable Object>>> expected = new ArrayList<>();
    for (int i = 0; i < partitions; i++) {
      files.add(space.create(RandomRows.TYPES, counters));
      expected.add(new ArrayList<>());
    }
    for (int round = 0; round < 30; round++) {
      List<List<@Nullable Object>> rows = RandomRows.of(random, Batch.MAX_ROWS);
      Batch batch = Batch.ofRows(RandomRows.TYPES, rows);
      for (int i = 0; i < partitions; i++) {
        int[] selection = random.ints(random.nextInt(i < 5 ? 700 : 10), 0, rows.size()).toArray();
        files.get(i).write(batch, selection, selection.length);
        expected.get(i).addAll(Arrays.stream(selection).mapToObj(rows::get).toList());
      }
    }
    for (int i = 0; i < partitions; i++) {
      files.get(i).finishWriting();
      assertThat(files.get(i).rows()).isEqualTo(expected.get(i).size());
      assertThat(readAll(files.get(i))).isEqualTo(expected.get(i));
    }
    assertThat(readAll(files.get(0))).isEqualTo(expected.get(0));
    assertThat(disk.openFiles()).isEqualTo(1);
    assertThat(counters.misses()).isPositive();
    assertThat(pool.pinnedPages()).isZero();
    space.close();
    assertThat(disk.paths()).isEmpty();
    assertThat(disk.openFiles()).isZero();
  }

  @Test
  void rowsAroundAndBeyondThePageSizeSurvive() {
    List<List<@Nullable Object>> rows = RandomRows.of(random, 300);
    for (int i = 0; i < 100; i++) {
      rows.get(2 * i).set(3, "x".repeat(Page.PAYLOAD_BYTES - 90 + i));
    }
    rows.get(299).set(3, "y".repeat(200_000));
    assertThat(readAll(spill(space, rows))).isEqualTo(rows);
  }

  @Test
  void theRowsBetweenTwoPositionsAreReadInAnyOrder() {
    SpillFile file = space.create(RandomRows.TYPES, counters);
    List<Long> positions = new ArrayList<>(List.of(file.position()));
    List<List<List<@Nullable Object>>> parts = new ArrayList<>();
    for (int part = 0; part < 300; part++) {
      List<List<@Nullable Object>> rows =
          RandomRows.of(random, random.nextInt(4) * random.nextInt(300));
      if (!rows.isEmpty() && part % 7 == 0) {
        rows.get(part % 2 * (rows.size() - 1)).set(3, "x".repeat(Page.BYTES + part));
      }
      file.write(Batch.ofRows(RandomRows.TYPES, rows));
      parts.add(rows);
      positions.add(file.position());
    }
    file.finishWriting();
    SpillReader reader = file.reader();
    for (int part : random.ints(600, 0, parts.size()).toArray()) {
      reader.seek(positions.get(part), positions.get(part + 1));
      assertThat(readAll(reader)).isEqualTo(parts.get(part));
    }
    assertThat(pool.pinnedPages()).isZero();
  }

  @Test
  void narrowAndColumnlessRowsComeBackInBatchesOfLegalSize() {
    for (List<Type> types : List.of(List.<Type>of(), List.of(Type.BIGINT))) {
      List<List<Long>> rows =
          random.longs(10_000).mapToObj(value -> List.of(value).subList(0, types.size())).toList();
      SpillFile file = space.create(types, counters);
      file.write(Batch.ofRows(types, rows));
      file.finishWriting();
      assertThat(readAll(file)).isEqualTo(rows);
    }
  }

  @Test
  void diskIsUsedLazilyAndReused() {
    assertThat(readAll(spill(space, List.of()))).isEmpty();
    assertThat(disk.paths()).isEmpty();
    List<List<@Nullable Object>> rows = RandomRows.of(random, 5000);
    spill(space, rows).close();
    long size = disk.size();
    assertThat(readAll(spill(space, rows))).isEqualTo(rows);
    assertThat(disk.size()).isEqualTo(size);
  }

  @Test
  void aFullDiskIsNamedAndClosingStillCleansUp() {
    disk.setCapacity(50_000);
    assertFails(
        ErrorCode.DISK_FULL, "disk is full", () -> spill(space, RandomRows.of(random, 5000)));
    space.close();
    assertThat(disk.paths()).isEmpty();
  }

  @Test
  void onlyAbandonedSpillFilesAreRemoved(@TempDir Path directory) throws IOException {
    try (SpillSpace live =
        new SpillDirectory(new LocalDisk(), directory, "s-", pool).newSpace(SpillLimit.NONE)) {
      List<List<@Nullable Object>> rows = RandomRows.of(random, 10);
      SpillFile file = spill(live, rows);
      Path abandoned = Files.writeString(directory.resolve("s-0123456789abcdef"), "rows");
      Path notYetLocked = Files.createFile(directory.resolve("s-fedcba9876543210"));
      Path foreign = Files.createFile(directory.resolve("s-notes.txt"));
      new SpillDirectory(new LocalDisk(), directory, "s-", pool).removeLeftovers();
      assertThat(abandoned).doesNotExist();
      assertThat(new LocalDisk().list(directory, "s-")).hasSize(3).contains(foreign, notYetLocked);
      assertThat(readAll(file)).isEqualTo(rows);
    }
  }
}
