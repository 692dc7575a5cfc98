/**
 * The physical plan: immutable records that the optimizer writes, the executor runs and EXPLAIN
 * prints. A plan holds no state of a run, so it can be cached and run by several threads at once.
 *
 * <p>There is one record for each operator. All lie in this package, as the members of the sealed
 * {@link io.ogive.core.plan.Operation} must. The parts that several share are in {@code clause},
 * {@code join} and {@code online}.
 */
@NullMarked
package io.ogive.core.plan;

import org.jspecify.annotations.NullMarked;
