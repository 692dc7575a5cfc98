package io.ogive.storage.spill;

import static io.ogive.storage.file.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.SpillLimit;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.file.FaultyDisk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roaringbitmap.RoaringBitmap;

final class SpillSpaceTest {
  private static final long MEGABYTE = 1 << 20;

  private final FaultyDisk disk = new FaultyDisk();
  private final SpillDirectory directory =
      new SpillDirectory(disk, Path.of("/db"), "s-", new BufferPool(2L * Page.BYTES));
  private final byte[] page = new byte[Page.BYTES];

  private void fill(SpillSpace space) {
    assertFails(
        ErrorCode.CONFIGURATION_LIMIT_EXCEEDED,
        "temp_file_limit",
        () -> {
          while (true) {
            space.write(page);
          }
        });
  }

  @Test
  void oneQueryGetsAQuarterOfTheDiskAndManyGetHalf() {
    disk.setCapacity(16 * MEGABYTE);
    List<SpillSpace> queries =
        Stream.generate(() -> directory.newSpace(SpillLimit.AUTO)).limit(8).toList();
    fill(queries.get(0));
    assertThat(disk.size()).isEqualTo(4 * MEGABYTE);
    queries.forEach(this::fill);
    assertThat(disk.size()).isEqualTo(8 * MEGABYTE);
    queries.forEach(SpillSpace::close);
    assertThat(directory.automaticLimit()).hasToString("4MB");
  }

  @Test
  void theLimitFallsWhenOthersFillTheDisk() {
    disk.setCapacity(1024 * MEGABYTE);
    try (SpillSpace space = directory.newSpace(SpillLimit.AUTO)) {
      space.write(page);
      disk.setCapacity(8 * MEGABYTE);
      fill(space);
      assertThat(disk.size()).isEqualTo(2 * MEGABYTE);
    }
  }

  @Test
  void freedPagesDoNotCount() {
    try (SpillSpace space = directory.newSpace(new SpillLimit(2L * Page.BYTES))) {
      for (int round = 0; round < 10; round++) {
        space.free(RoaringBitmap.bitmapOf((int) space.write(page), (int) space.write(page)));
      }
      fill(space);
      assertThat(disk.size()).isEqualTo(2L * Page.BYTES);
    }
  }
}
