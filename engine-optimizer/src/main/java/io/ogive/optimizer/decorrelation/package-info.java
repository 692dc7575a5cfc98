/**
 * Turns subqueries into joins, in two steps.
 *
 * <p><b>Lifting</b> happens while a statement is bound. A subquery arrives as a relation whose
 * expressions read columns of the outer relation. {@code Lifter} moves the conditions that do so up
 * through the operators above them, and they become the condition of a join, which the rewrites and
 * the join search treat like any other. A grouping lets an equality pass by grouping on its inner
 * side too. Where something cannot be lifted, the subquery becomes the right input of a correlated
 * join, which means a run for each outer row.
 *
 * <p><b>Unnesting</b> restates such a join, after Neumann and Kemper, <i>Unnesting Arbitrary
 * Queries</i>. The outer rows are held, and the distinct values that the subquery reads of them are
 * its {@code Domain}. {@code DomainPushdown} takes the domain down to where those values are read,
 * and joins it there. Every row then carries its values as keys: a grouping adds them to its own, a
 * window to its partition, a limit becomes a row number for each, a union and a recursion give them
 * as further columns, and a join compares those of its two sides. At the top each outer row finds
 * its rows by them. NULL is a value like any other, so keys are compared by IS NOT DISTINCT FROM.
 * An aggregate without keys is left-joined to the domain, so that a count of no rows is 0.
 *
 * <p>The physical planner asks for this, after the rewrites. By then the outer rows are filtered
 * and have only the columns in use, and their estimate can show that a run for each is cheaper. A
 * correlated join within the subquery gets the keys through its left input and is unnested in its
 * turn, so several levels are done from the outside in.
 *
 * <p>EXISTS, IN, ANY and ALL become mark joins, which a rewrite turns into semi and anti joins
 * where it can. A subquery in the ON of a left or right join that reads both sides makes the padded
 * side, filtered by ON, a LATERAL query.
 *
 * <p>The binder joins subqueries through its {@code ExpressionInput}, which knows the rows that
 * reach each operand. A subquery under a CASE, COALESCE, FILTER or default may fail only for those
 * rows, as {@code Guard} arranges. Its domain has only their values, and {@code EarlyFailures}
 * keeps what can fail behind the join with that domain. A correlated subquery with a volatile call
 * is always run row by row, since a join would share one draw among the outer rows.
 */
@NullMarked
package io.ogive.optimizer.decorrelation;

import org.jspecify.annotations.NullMarked;
