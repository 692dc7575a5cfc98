/**
 * From a parsed statement to a command.
 *
 * <p>Calcite's validator resolves a query's names and checks its grouping, and its converter shapes
 * the clauses into relational operators. Neither sees a real type, runs a rule or asks for
 * metadata, which keeps them quick. The translators then type the operators' expressions and build
 * the logical plan, in which a relation's outputs are in the order of the Calcite operator's
 * fields. Calcite's metadata queries go to {@code EstimatedMetadata}, and so to the planner.
 *
 * <p>Where no other clause has to be matched with an expression, Calcite sees only its names,
 * aggregates and subqueries, as the operands of one {@code PackedTerms}.
 *
 * <p>Correlation does not pass through Calcite. {@code ColumnResolver} finds each name's table
 * first. A name in a subquery or LATERAL query that belongs to an outer one is converted there, and
 * handed in as an argument.
 */
@NullMarked
package io.ogive.optimizer.binding;

import org.jspecify.annotations.NullMarked;
