/**
 * From SQL text to a physical plan.
 *
 * <p>{@code syntax} parses a statement into a {@code tree} of Calcite's nodes, which {@code
 * statement} turns into a command. For each query in it, {@code naming} has Calcite resolve the
 * names. {@code binding} has it shape the clauses into relational operators, and translates those
 * into the {@code logical} plan, with {@code typing} giving every expression its type and {@code
 * subquery} turning subqueries into joins.
 *
 * <p>{@code rewrite} improves the logical plan, with the rules of {@code calcite} among its passes.
 * {@code physical} chooses its operators by the rows that {@code estimate} expects and the prices
 * in {@code cost}. It leaves the order of joins to {@code join}, index joins to {@code lookup}, and
 * the split of a partitioned join to {@code balance}.
 */
@NullMarked
package io.ogive.optimizer;

import org.jspecify.annotations.NullMarked;
