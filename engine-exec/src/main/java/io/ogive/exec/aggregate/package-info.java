/**
 * The aggregate functions, over rows whose groups are already numbered.
 *
 * <p>An {@code Accumulator} folds one column into arrays indexed by those numbers. A function is a
 * {@code AggregateFormula} over accumulators, so {@code sum(x)}, {@code avg(x)} and {@code
 * count(x)} share theirs, as an {@code AggregateProgram} arranges for one plan node.
 *
 * <p>A group leaves its accumulators in one form only, the <em>state row</em>: its key, then the
 * state of each accumulator. State rows are what workers merge, what is spilled, and what results
 * are computed from.
 *
 * <p>An aggregate that needs a group's rows in order, such as a percentile, is a {@link
 * io.ogive.exec.aggregate.OrderedAccumulator}. It runs over sorted rows, in an operator beneath the
 * grouping. A percentile of numbers in memory needs no sort, but only a {@code RankSelection}.
 */
@NullMarked
package io.ogive.exec.aggregate;

import org.jspecify.annotations.NullMarked;
