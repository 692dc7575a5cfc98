/**
 * From SQL text to a physical plan.
 *
 * <p>{@code sql} parses a statement and binds it to a command. Each query in it becomes a typed
 * {@code logical} plan, and {@code decorrelation} turns its subqueries into joins.
 *
 * <p>{@code rewrite} improves the logical plan, with the rules of {@code calcite} among its passes.
 * {@code physical} chooses its operators by the rows that {@code estimate} expects and the prices
 * in {@code cost}. It leaves the order of joins to {@code join}, index joins to {@code join.index},
 * and the split of a partitioned join to {@code join.balance}.
 */
@NullMarked
package io.ogive.optimizer;

import org.jspecify.annotations.NullMarked;
