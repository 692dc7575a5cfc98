/**
 * Turns a logical plan into the physical one that the executor runs.
 *
 * <p>{@link io.ogive.optimizer.physical.PhysicalPlanner} lowers a rewritten logical plan. The
 * columns wanted go down the tree and plans come back up, each with its estimate and cost. Every
 * tree of joins is handed whole to the join search. Its operators keep a {@code JoinReplanner},
 * through which the executor can have that search repeated with the rows that it has counted.
 */
@NullMarked
package io.ogive.optimizer.physical;

import org.jspecify.annotations.NullMarked;
