/**
 * Turns subqueries into joins.
 *
 * <p>A subquery arrives as a relation whose expressions read columns of the outer relation. The
 * conditions that do so are lifted out through the operators above them, and become the condition
 * of a join. A grouping lets an equality pass by grouping on its inner side too, so no join with
 * the outer values is needed. Where something cannot be lifted, a correlated join runs the subquery
 * once for each outer row, which is slow but always right.
 *
 * <p>EXISTS, IN, ANY and ALL become mark joins, which a rewrite turns into semi and anti joins
 * where it can. A subquery in the ON of a left or right join that reads both sides makes the padded
 * side, filtered by ON, a LATERAL query.
 *
 * <p>The binder joins subqueries through its {@code ExpressionInput}, which knows the rows that
 * reach each operand. A subquery under a CASE, COALESCE, FILTER or default may fail only for those
 * rows, as {@code Guard} arranges. A correlated subquery with a volatile call is always run row by
 * row, since a join would share one draw among the outer rows.
 */
@NullMarked
package io.ogive.optimizer.decorrelation;

import org.jspecify.annotations.NullMarked;
