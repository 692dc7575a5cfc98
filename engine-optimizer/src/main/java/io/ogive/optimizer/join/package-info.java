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
 */
@NullMarked
package io.ogive.optimizer.join;

import org.jspecify.annotations.NullMarked;
