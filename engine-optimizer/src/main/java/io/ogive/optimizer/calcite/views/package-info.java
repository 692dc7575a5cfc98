/**
 * Answers a query from a materialized view that it does not name. The method is that of Goldstein
 * and Larson, <i>Optimizing Queries Using Materialized Views</i>, SIGMOD 2001.
 *
 * <p>{@code ViewStep} looks for current views whose tables a plan reads. Only if there is one does
 * it load Calcite, whose planner tries {@code ViewRule} on each projection, aggregate and semi
 * join:
 *
 * <ol>
 *   <li>{@code ViewMatcher} pairs each source in the view's lineage with one in the query's. The
 *       query's predicates must imply the view's, or the view would lack some of its rows.
 *   <li>{@code Compensation} reads the view, tests the predicates that it does not imply, and joins
 *       the query's other sources. All that must be computable from the view's columns. {@code
 *       Periods} adds what follows from a truncated timestamp.
 *   <li>For an aggregate, {@code RollUp} merges the view's groups into the query's.
 *   <li>The whole plan is costed with each such replacement and with none, and the cheapest stays.
 *       So a lookup by an index of the table is not given up for a scan of the view. Where {@code
 *       SureGain} shows that the tables cannot win, they are not costed.
 * </ol>
 *
 * <p>Calcite's own {@code MaterializedViewRule} is not used. It reorders and simplifies predicates
 * by Calcite's semantics, takes only inner joins, and cannot roll up what the bridge keeps opaque,
 * such as a mean or an aggregate with a filter.
 */
@NullMarked
package io.ogive.optimizer.calcite.views;

import org.jspecify.annotations.NullMarked;
