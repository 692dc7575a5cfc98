/**
 * What makes states durable: the database file's header, the write-ahead log, and recovery.
 *
 * <p>The durable state is the checkpoint that the header names, plus the log's records. Four rules
 * keep it whole, wherever a crash or a failed write falls:
 *
 * <ol>
 *   <li>Pages are synced before the log record or header that names them is written.
 *   <li>A page that any state since the last finished checkpoint needs is never overwritten.
 *   <li>A log record is synced before the next is written, and one header slot before the other. So
 *       only the last record can be torn, and only one slot.
 *   <li>After a failure that leaves in doubt what the disk holds, nothing more is committed until
 *       the step has been done again: the log cut back, or the header's switch finished.
 * </ol>
 *
 * <p>Users also move, copy, link and cut these files. So the database file has a mark of where its
 * log is and how long, the writer looks before each commit whether both files are still its own,
 * and no byte of a log is given up without a copy and a notice.
 *
 * <p>Nothing here is safe for threads. The one writer calls it.
 */
@NullMarked
package io.ogive.storage.journal;

import org.jspecify.annotations.NullMarked;
