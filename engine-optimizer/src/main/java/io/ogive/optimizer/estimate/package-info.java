/**
 * Estimates how many rows each operator returns, and how their values are distributed.
 *
 * <p>{@link io.ogive.optimizer.estimate.Estimator} has one rule per operator, from immutable
 * estimates to an immutable estimate. Only the row count is computed at once; a {@code Derivation}
 * works out columns and key frequencies when somebody asks.
 *
 * <p>Every column remembers the filtered table, a {@code SampledTable}, that it comes from, so a
 * predicate can be tried on that table's sample wherever in the plan it stands. A join multiplies
 * the {@code KeyFrequencies} of its sides key by key. To get those of a side that is itself a join,
 * the tables around the one that has the key are reduced to a {@code JoinFanout} each, which weighs
 * its sample rows by how often they join. A key that is computed has no frequencies, and {@code
 * ComputedKeys} only bounds how many of its values match.
 *
 * <p>Thin samples miss nearly every key, so {@code KeyCorrelation} corrects a join by the few keys
 * that all tables sample whole. Rows that came after the statistics have a sample of their own: see
 * {@code AppendedFilter} and {@code NewKeys}.
 *
 * <p>Statistics give shares, never counts, so they scale to a table's present size. They may be
 * stale, so they never prove that a result is empty: an estimate is at least one row unless an
 * input is empty or the condition contradicts itself.
 */
@NullMarked
package io.ogive.optimizer.estimate;

import org.jspecify.annotations.NullMarked;
