/**
 * Pages, and the pool that caches them.
 *
 * <p>A {@link io.ogive.storage.buffer.PageStore} divides a file into checksummed pages and hands
 * out the free ones. A page is written once, straight to the file, and does not change until it is
 * freed. So the pool holds no dirty page, eviction never writes, and contents need no latch.
 *
 * <p>Pin rules:
 *
 * <ol>
 *   <li>A page's bytes may be read only between {@code pin} and {@code unpin}, and never written.
 *       After {@code unpin} the same object and array may hold another page.
 *   <li>Each {@code pin} that returns is matched by one {@code unpin}, on any thread. One that
 *       throws leaves nothing pinned.
 *   <li>A pinned page is never evicted, and {@code pin} never waits for a frame: when all are
 *       pinned the pool borrows one more, and drops it at the next {@code unpin}. So pin a bounded
 *       number of pages at a time.
 *   <li>Eviction takes hated pages, then normal ones, then loved ones, and of each kind the one
 *       unpinned longest ago. The hint of the last {@code unpin} counts. The order is exact only to
 *       within the loads of a sixteenth of the pool.
 *   <li>A pin does not keep a page from being freed; the snapshot that led to the page does.
 * </ol>
 *
 * <p>Lock rules:
 *
 * <ol>
 *   <li>The pool's monitor guards changes to the page tables and eviction lists. It is held for a
 *       few assignments: never during I/O, and never while taking another lock.
 *   <li>A hit takes no lock. It raises the frame's count of pins, and then checks that the frame
 *       still holds its page; eviction claims a frame by changing that count from zero.
 *   <li>A page's own monitor is held while it is read from its file. Threads that want the same
 *       page wait there, and if the read fails the next one tries for itself.
 *   <li>A store's monitor guards its map of free pages, and is not held during a read or a write.
 * </ol>
 */
@NullMarked
package io.ogive.storage.buffer;

import org.jspecify.annotations.NullMarked;
