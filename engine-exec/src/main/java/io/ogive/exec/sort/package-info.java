/**
 * Sorting, within the memory budget.
 *
 * <p>Rows are never compared in pairs to be sorted. Each key is read as a sequence of 64-bit
 * <em>words</em> that order as its values do. The rows are radix sorted by their first word, and
 * only those that tie are given their next.
 *
 * <p>Each worker feeds a {@link io.ogive.exec.sort.RunSorter}, which makes sorted runs: one in
 * memory, or several on disk when memory is refused. A {@link io.ogive.exec.sort.RunMerger} merges
 * runs, in several passes if it cannot read all at once. {@link io.ogive.exec.sort.ExternalSort}
 * joins the two. Top-N is the same sort, told how many rows are wanted, and it tells the scan which
 * rows can no longer be among them. {@link io.ogive.exec.sort.PartitionSort} serves windows, which
 * need no order among their partitions.
 *
 * <p>Rows with equal keys come in no promised order.
 */
@NullMarked
package io.ogive.exec.sort;

import org.jspecify.annotations.NullMarked;
