/**
 * The partitioned join: both inputs are routed by a split table, and each worker runs an ordinary
 * hash join on a partition.
 *
 * <p>A {@code Splitter} sends rows to an {@code Exchange}, which holds them in memory or on disk.
 * One side of a heavy key is divided among workers and the other copied, so every pair still meets
 * exactly once. A copied row, though, sees only some of its partners in each partition. Where the
 * join judges rows by whether they match, copies carry a tag, and the {@code CopyLedger} combines
 * their verdicts as a {@code Reconciler} reports them.
 */
@NullMarked
package io.ogive.exec.partition;

import org.jspecify.annotations.NullMarked;
