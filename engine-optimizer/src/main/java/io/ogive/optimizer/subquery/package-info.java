/**
 * Turns subqueries into joins.
 *
 * <p>A subquery arrives as a relation whose expressions read columns of the outer relation. The
 * conditions that do so are lifted out through the operators above them, and become the condition
 * of a join. A grouping lets an equality pass by grouping on its inner side too, so no join with
 * the outer values is needed. Where something cannot be lifted, a correlated join runs the subquery
 * once for each outer row, which is slow but always right.
 */
@NullMarked
package io.ogive.optimizer.subquery;

import org.jspecify.annotations.NullMarked;
