/**
 * The physical plan: immutable records that the optimizer writes, the executor runs and EXPLAIN
 * prints. A plan holds no state of a run, so it can be cached and run by several threads at once.
 */
@NullMarked
package io.ogive.core.plan;

import org.jspecify.annotations.NullMarked;
