/**
 * What is known about the distribution of a table's rows, and how a load collects it in one pass.
 *
 * <p>Per column there are its frequent values, a histogram of the others and a distinct-count
 * sketch. Per table there is one {@link io.ogive.core.statistics.RowSample}, which answers what no
 * single column can: how predicates correlate with each other and with a join key. Nobody declares
 * keys, so every integer or text column is sampled as if it were one.
 *
 * <p>Each batch is hashed at most once per column, for both the sketch and the sampler. The counter
 * of frequent values hashes only the few rows that it draws. Everything here describes the table as
 * it was when collected; the estimator scales it to the present.
 */
@NullMarked
package io.ogive.core.statistics;

import org.jspecify.annotations.NullMarked;
