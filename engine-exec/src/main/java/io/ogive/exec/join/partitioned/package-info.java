/**
 * The partitioned join: both inputs are routed by a split table, and each worker runs an ordinary
 * hash join on a partition.
 *
 * <p>An {@code ExchangeWriter} sends rows to an {@code Exchange}, which holds them in memory or on
 * disk. One side of a heavy key is divided among workers and the other copied, so every pair still
 * meets exactly once. A copied row, though, sees only some of its partners in each partition. Where
 * the join judges rows by whether they match, copies carry a tag, and the {@code ReplicaMatches}
 * combines their match marks as a {@code ReplicaMerger} reports them.
 */
@NullMarked
package io.ogive.exec.join.partitioned;

import org.jspecify.annotations.NullMarked;
