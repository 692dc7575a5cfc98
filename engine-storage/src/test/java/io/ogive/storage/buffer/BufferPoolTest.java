package io.ogive.storage.buffer;

import static io.ogive.storage.file.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.ErrorCode;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import io.ogive.storage.file.LocalDisk;
import io.ogive.storage.file.MemoryDisk;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roaringbitmap.RoaringBitmap;

final class BufferPoolTest {
  private static final Path PATH = Path.of("/db/pages");

  private final BufferPool pool = new BufferPool(3L * Page.BYTES);
  private final DiskFile file = new MemoryDisk().open(PATH, Disk.Access.WRITE);
  private final PageStore store = filled(file);
  private final PageCounters counters = new PageCounters();

  private PageStore filled(DiskFile target) {
    PageStore pages = new PageStore(target, pool);
    for (int id = 0; id < 16; id++) {
      pages.write(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
    }
    return pages;
  }

  /** Reads a page and returns whether it was cached. */
  private boolean touch(int id, PageHint hint) {
    long hits = counters.hits();
    Page page = store.reader().pin(id, counters);
    assertThat(ByteBuffer.wrap(page.bytes()).getInt()).isEqualTo(id);
    page.unpin(hint);
    return counters.hits() > hits;
  }

  @Test
  void evictsAsANaiveModelDoes() {
    Random random = new Random(1);
    List<Map.Entry<Integer, PageHint>> cached = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      int id = random.nextInt(6);
      PageHint hint = List.of(PageHint.values()).get(random.nextInt(3));
      boolean expected = cached.removeIf(entry -> entry.getKey() == id);
      if (cached.size() == 3) {
        // The sort is stable, so the oldest of each hint comes first.
        cached.sort(Map.Entry.comparingByValue());
        cached.remove(0);
      }
      cached.add(Map.entry(id, hint));
      assertThat(touch(id, hint)).isEqualTo(expected);
    }
    assertThat(counters.hits() + counters.misses()).isEqualTo(2000);
  }

  @Test
  void framesAreAllocatedLazilyAndFollowResizing() {
    assertThat(pool.allocatedPages()).isZero();
    pool.resize(8L * Page.BYTES);
    IntStream.range(0, 16).forEach(id -> touch(id, id == 0 ? PageHint.LOVED : PageHint.NORMAL));
    assertThat(pool.allocatedPages()).isEqualTo(8);
    pool.resize(0);
    assertThat(pool.allocatedPages()).isEqualTo(1);
    assertThat(touch(0, PageHint.NORMAL)).isTrue();
  }

  @Test
  void aPoolOfPinnedPagesBorrowsAndGivesBack() {
    List<Page> pinned =
        IntStream.range(0, 16).mapToObj(id -> store.reader().pin(id, counters)).toList();
    assertThat(pool.pinnedPages()).isEqualTo(16);
    for (int id = 0; id < 16; id++) {
      assertThat(ByteBuffer.wrap(pinned.get(id).bytes()).getInt()).isEqualTo(id);
      pinned.get(id).unpin(PageHint.NORMAL);
    }
    assertThat(pool.allocatedPages()).isEqualTo(3);
    assertThatThrownBy(() -> pinned.get(0).unpin(PageHint.NORMAL))
        .hasMessageContaining("not pinned");
  }

  @Test
  void aReusedPageIsNeverServedStale() {
    Page old = store.reader().pin(5, counters);
    store.free(RoaringBitmap.bitmapOf(5));
    assertThat(store.write(new byte[] {42})).isEqualTo(5);
    Page fresh = store.reader().pin(5, counters);
    assertThat(fresh.bytes()[0]).isEqualTo((byte) 42);
    assertThat(ByteBuffer.wrap(old.bytes()).getInt()).isEqualTo(5);
    old.unpin(PageHint.LOVED);
    assertThat(store.reader().pin(5, counters)).isSameAs(fresh);
  }

  @Test
  void damagedMisplacedAndMissingPagesAreNamedAndLeaveNoPin() {
    byte[] page = new byte[Page.BYTES];
    file.read(0, page, Page.BYTES);
    file.write(Page.BYTES, page, Page.BYTES);
    file.write(2L * Page.BYTES + 999, new byte[] {1}, 1);
    assertFails(ErrorCode.DATA_CORRUPTED, "page 1 holds a copy", () -> touch(1, PageHint.NORMAL));
    assertFails(
        ErrorCode.DATA_CORRUPTED, "page 2 fails its checksum", () -> touch(2, PageHint.NORMAL));
    assertFails(
        ErrorCode.DATA_CORRUPTED, "page 2 fails its checksum", () -> touch(2, PageHint.NORMAL));
    assertFails(ErrorCode.DATA_CORRUPTED, "truncated", () -> touch(16, PageHint.NORMAL));
    assertThat(pool.pinnedPages()).isZero();
  }

  @Test
  void threadsSharingATinyPoolSeeTheRightPages(@TempDir Path directory) {
    try (PageStore pages =
        filled(new LocalDisk().open(directory.resolve("f"), Disk.Access.WRITE))) {
      IntStream.range(0, 6)
          .mapToObj(
              seed ->
                  CompletableFuture.runAsync(
                      () -> readAtRandom(pages, new Random(seed)),
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
    }
    assertThat(counters.hits() + counters.misses()).isEqualTo(6 * 2000);
    assertThat(pool.pinnedPages()).isZero();
    assertThat(pool.allocatedPages()).isEqualTo(3);
  }

  /** A pool of this size serves most hits without its monitor, while misses evict beside them. */
  @Test
  void hitsRaceWithEvictionAndHotPagesStay() {
    pool.resize(64L * Page.BYTES);
    for (int id = 16; id < 100; id++) {
      store.write(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
    }
    IntStream.range(0, 4)
        .mapToObj(
            seed ->
                CompletableFuture.runAsync(
                    () ->
                        new Random(seed)
                            .ints(20_000, 0, 70)
                            .forEach(id -> touch(id, PageHint.NORMAL)),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(pool.pinnedPages()).isZero();
    assertThat(pool.allocatedPages()).isEqualTo(64);
    touch(0, PageHint.NORMAL);
    for (int step = 0; step < 1000; step++) {
      touch(1 + step % 99, PageHint.NORMAL);
      assertThat(touch(0, PageHint.NORMAL)).isTrue();
    }
  }

  private void readAtRandom(PageStore pages, Random random) {
    for (int step = 0; step < 2000; step++) {
      int id = random.nextInt(8);
      Page page = pages.reader().pin(id, counters);
      Thread.currentThread().interrupt();
      assertThat(ByteBuffer.wrap(page.bytes()).getInt()).isEqualTo(id);
      page.unpin(List.of(PageHint.values()).get(random.nextInt(3)));
    }
  }
}
