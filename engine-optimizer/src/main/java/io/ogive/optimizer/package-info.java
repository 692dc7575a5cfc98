/**
 * From SQL text to a physical plan.
 *
 * <p>{@code syntax} parses a statement into Calcite's syntax tree. {@code binding} has Calcite
 * resolve its names and shape it into relational operators, and translates those into the {@code
 * logical} plan, with {@code typing} giving every expression its type and {@code subquery} turning
 * subqueries into joins. Nothing after that knows of Calcite.
 */
@NullMarked
package io.ogive.optimizer;

import org.jspecify.annotations.NullMarked;
