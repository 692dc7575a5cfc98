/**
 * Turns a logical plan into the physical one that the executor runs.
 *
 * <p>{@link io.ogive.optimizer.physical.Planner} rewrites the logical plan and then lowers it. The
 * columns wanted go down the tree and plans come back up, each with its estimate and cost. Every
 * tree of joins is handed whole to the join search.
 *
 * <p>An ONLINE query takes another way down. {@code OnlineQuery} takes it apart, {@code
 * SampledPlans} makes its largest table stream in a random order, and {@code OnlinePlanner} puts
 * the reports on top.
 */
@NullMarked
package io.ogive.optimizer.physical;

import org.jspecify.annotations.NullMarked;
