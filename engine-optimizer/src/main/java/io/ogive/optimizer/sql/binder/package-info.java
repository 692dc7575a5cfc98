/**
 * From a query's syntax tree to its typed logical plan, in one pass.
 *
 * <p>A clause is bound in the order in which it is evaluated. FROM gives a relation and a {@link
 * io.ogive.optimizer.sql.binder.Namespace}, which says what each name in it stands for. A {@link
 * io.ogive.optimizer.sql.binder.Scope} chains that to the namespaces of the queries around it, and
 * is the one place where a column's name is resolved. {@link
 * io.ogive.optimizer.sql.binder.ExpressionBinder} then types each expression from its operands up.
 *
 * <p>Columns have identities, so a name of an outer query is bound like any other, to that query's
 * column. A subquery is bound where it is met, and {@code decorrelation} joins it to the rows of
 * its clause at once. After GROUP BY, {@code Grouping} stands between a scope and its columns, and
 * lets only keys and aggregates through.
 *
 * <p>A view is bound from its text wherever it is read, and so is a CTE unless it is materialized.
 */
@NullMarked
package io.ogive.optimizer.sql.binder;

import org.jspecify.annotations.NullMarked;
