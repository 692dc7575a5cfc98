/**
 * Grouping and the aggregate functions.
 *
 * <p>A batch is aggregated in two steps. A {@code GroupTable} turns its keys into dense group
 * numbers, and then each {@code Accumulator} folds one column into arrays indexed by those numbers.
 * A function is a formula over accumulators, so {@code sum(x)}, {@code avg(x)} and {@code count(x)}
 * share theirs.
 *
 * <p>Every worker fills a table of its own. A group leaves a table in one form only, the <em>state
 * row</em>: its key, then the state of each accumulator. State rows are what workers merge, what is
 * spilled, and what results are computed from. They are divided by key, so that each partition is
 * merged by one worker with no locks.
 *
 * <p>When memory is refused, the groups in the table stay and keep aggregating. The other rows of
 * each batch are aggregated among themselves and go to partitions on disk, which are later merged
 * by the same code under another hash. {@code Residency} alone decides which groups stay: those
 * that came first, and the {@code LargeGroups} of a histogram filter whenever they come.
 *
 * <p>DISTINCT is a grouping of its own, by the keys and the arguments, whose groups are the input
 * of the DISTINCT aggregates. So it is parallel and spills like any other.
 *
 * <p>An aggregate that needs a group's rows in order, such as a percentile, is a {@link
 * io.ogive.exec.aggregate.Fold}. It runs over sorted rows, in an operator beneath the grouping.
 */
@NullMarked
package io.ogive.exec.aggregate;

import org.jspecify.annotations.NullMarked;
