/**
 * The one way by which storage reaches files.
 *
 * <p>A {@link io.ogive.storage.file.Disk} opens {@link io.ogive.storage.file.DiskFile}s, which are
 * read and written at positions. There is the local disk, a disk in memory on which an in-memory
 * database runs the same code, and in the tests one that fails, tears writes and loses power.
 *
 * <p>Code above may assume only this: what was written before {@code sync} returned is durable; of
 * later writes any part may be lost; a write never harms bytes outside its range; and a file's
 * creation or deletion is durable once its directory is synced.
 */
@NullMarked
package io.ogive.storage.file;

import org.jspecify.annotations.NullMarked;
