/**
 * The hash aggregation: it finds each row's group, on all workers and in any amount of memory.
 *
 * <p>A {@code GroupTable} turns a batch's keys into dense group numbers, with which the
 * accumulators of {@link io.ogive.exec.aggregate} are updated. Every worker fills a table of its
 * own. The tables' state rows are then divided by key, so that each slice is merged by one worker
 * with no locks. Where keys are many and seldom recur, a worker's table stays small enough for the
 * processor's cache, and is emptied into {@code RadixRuns} whenever it is full.
 *
 * <p>When memory is refused, the groups in the table stay and keep aggregating. The other rows of
 * each batch are aggregated among themselves and go to partitions on disk, which are later merged
 * by the same code under another hash. {@code GroupResidency} alone decides which groups stay:
 * those that came first, and the {@code LargeGroups} of a histogram filter whenever they come.
 *
 * <p>DISTINCT is a grouping of its own, by the keys and the arguments, whose groups are the input
 * of the DISTINCT aggregates. So it is parallel and spills like any other. Percentiles are such an
 * input too: a {@code PercentileSource} holds their values as {@code GroupedRows}, and selects from
 * each group's.
 */
@NullMarked
package io.ogive.exec.aggregate.hash;

import org.jspecify.annotations.NullMarked;
