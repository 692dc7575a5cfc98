/**
 * Resolves the names in a query, and checks its grouping.
 *
 * <p>{@link io.ogive.optimizer.naming.NameValidator} is Calcite's validator, which never sees a
 * real type. Where its rules differ from PostgreSQL's, {@code FromColumns} and {@code
 * SelectRewriter} spell the names out before it meets them.
 *
 * <p>Correlation does not pass through Calcite. {@code ColumnResolver} finds each name's table
 * first, and one that belongs to an outer query becomes an {@code OuterName}, which to Calcite is a
 * constant.
 *
 * <p>Where no other clause has to be matched with an expression, Calcite sees only its names,
 * aggregates and subqueries, as the operands of one {@code PackedTerms}.
 */
@NullMarked
package io.ogive.optimizer.naming;

import org.jspecify.annotations.NullMarked;
