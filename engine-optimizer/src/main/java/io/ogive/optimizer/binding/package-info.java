/**
 * From a query's tree to its logical plan.
 *
 * <p>{@link io.ogive.optimizer.binding.QueryBinder} has the names resolved, and Calcite's converter
 * then shapes the clauses into relational operators. It sees no real type, runs no rule and asks
 * for no metadata, which keeps it quick. The translators then type the operators' expressions and
 * build the logical plan, in which a relation's outputs are in the order of the Calcite operator's
 * fields. Calcite's metadata queries go to {@code EstimatedMetadata}, and so to the planner.
 *
 * <p>A name in a subquery or LATERAL query that belongs to an outer one is converted there, and
 * handed in as an argument.
 */
@NullMarked
package io.ogive.optimizer.binding;

import org.jspecify.annotations.NullMarked;
