/**
 * The way in: a {@link io.ogive.storage.transaction.Store}, its snapshots and its one writer.
 *
 * <p>A transaction builds a new immutable state beside the published one, writing only to free
 * pages. Commit makes that state durable and then publishes it; rollback forgets it. Readers have
 * snapshot isolation. Since there is one writer, and it starts from the latest state, transactions
 * are also serializable.
 *
 * <p>Nobody frees a page by name. Between transactions, the writer frees every page that neither
 * the journal nor an open snapshot needs, so a failed load, a dropped table and a crash are all one
 * case, and no list of free pages has to be stored.
 *
 * <p>Locks, in the order in which they are taken:
 *
 * <ol>
 *   <li>The write lock, held for a whole transaction or checkpoint. It guards the journal.
 *   <li>A transaction's monitor, then the lock that keeps its workers' writes from a rollback.
 *   <li>The monitor of the snapshots, never held during I/O. It is the only one a reader takes.
 * </ol>
 */
@NullMarked
package io.ogive.storage.transaction;

import org.jspecify.annotations.NullMarked;
