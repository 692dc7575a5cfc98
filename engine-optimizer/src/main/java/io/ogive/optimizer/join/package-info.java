/**
 * Chooses the order, the sides and the algorithm of joins.
 *
 * <p>A {@link io.ogive.optimizer.join.JoinGraph} takes a tree of joins apart into leaves and
 * conditions, and says which two sets of leaves may be joined, and how. {@code ConnectedPairs}
 * lists the pairs of connected sets, smaller sets first, and knows nothing of costs. {@code
 * JoinMethods} lists the ways to carry out one join, with their costs. {@link
 * io.ogive.optimizer.join.JoinSearch} is the dynamic program over the two: it estimates each set
 * once and keeps the best plan for it. If the pairs are too many it joins greedily instead. The
 * work is counted and never timed, so a query always gets the same plan.
 *
 * <p>Equalities form classes, so {@code a.x = b.x AND b.x = c.x} connects a and c. A cross product
 * is considered only between unconnected parts, and between leaves that one condition needs
 * together. The search is exact but for runtime filters: what they save in a set's scans depends on
 * the joins above it, so the one plan kept for the set may not be part of the cheapest whole.
 *
 * <p>If only the first rows are wanted soon, a second pass over the same joins keeps one more plan
 * for each set, by the four rules of Donjerkovic and Ramakrishnan:
 *
 * <ol>
 *   <li>A leaf is costed for only its share of the rows.
 *   <li>An input that is read whole before the first row uses its plan for all rows. Its cost is
 *       start-up cost, which no goal reduces.
 *   <li>The input that streams uses its plan for the first rows. That is so for a hash join's probe
 *       side as well as for a loop's outer side.
 *   <li>A plan for the first rows is dropped unless it beats the plan for all rows, which is never
 *       dropped.
 * </ol>
 */
@NullMarked
package io.ogive.optimizer.join;

import org.jspecify.annotations.NullMarked;
