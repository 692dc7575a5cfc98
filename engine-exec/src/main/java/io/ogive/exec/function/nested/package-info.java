/**
 * Functions of arrays, structs and binary strings.
 *
 * <p>An array of several dimensions is an array of arrays. Where PostgreSQL sees through the
 * dimensions, as {@code cardinality}, {@code unnest} and {@code @>} do, so do these functions.
 * Those that only pick or search elements work on the vectors; those that rearrange them work on
 * boxed values.
 */
@NullMarked
package io.ogive.exec.function.nested;

import org.jspecify.annotations.NullMarked;
