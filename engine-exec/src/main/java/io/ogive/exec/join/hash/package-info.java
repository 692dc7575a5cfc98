/**
 * The hybrid hash join, of which the nested-loop join is the case with no key. It runs in passes,
 * each of which builds a {@link io.ogive.exec.join.hash.table.JoinTable} of right rows and streams
 * left rows past it.
 *
 * <p><b>Spilling.</b> When memory is refused, the {@code BuildResidency} gives up hash partitions,
 * whose rows go to files on both sides and are joined later, by the same code with other hash bits.
 * A partition that does not split is joined a block of right rows at a time, while the left rows
 * carry their match marks from one block to the next.
 *
 * <p><b>Skew.</b> With a histogram filter, the first pass has a {@code HotSet}: the keys that most
 * left rows are expected to have. They stay when their partitions go, and are given up only after
 * the last of those, the coldest first. Both sides are routed by one function of the key, so a
 * wrong filter changes where rows meet, never whether they do.
 *
 * <p><b>Rounds.</b> In the step of a recursion a join runs once for each round. If its right rows
 * are the same in all, the first table that holds them all stays in a {@link
 * io.ogive.exec.join.hash.RetainedTable}, and later runs only probe.
 */
@NullMarked
package io.ogive.exec.join.hash;

import org.jspecify.annotations.NullMarked;
