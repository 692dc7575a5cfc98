/**
 * Scalar expressions, as immutable trees that compare by value.
 *
 * <p>Trees are fully typed: every conversion is a {@link io.ogive.core.expression.Cast}, and
 * columns are named by identity, not position, so a plan can be rearranged without rewriting them.
 * {@code toString} gives the SQL that EXPLAIN prints.
 */
@NullMarked
package io.ogive.core.expression;

import org.jspecify.annotations.NullMarked;
