/**
 * The parts of a query's clauses that logical and physical plans share: calls of aggregates and
 * window functions, frames, orders and ranges of rows.
 */
@NullMarked
package io.ogive.core.clause;

import org.jspecify.annotations.NullMarked;
