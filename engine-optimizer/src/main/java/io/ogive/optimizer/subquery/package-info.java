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
 * side, filtered by ON, a LATERAL query. One in a branch of CASE or COALESCE may fail only for the
 * rows that take the branch, if it is correlated or its fault is a second row.
 */
@NullMarked
package io.ogive.optimizer.subquery;

import org.jspecify.annotations.NullMarked;
