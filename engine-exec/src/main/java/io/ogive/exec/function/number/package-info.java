/**
 * Arithmetic and the functions of numbers. A result that its type cannot hold is an error, and
 * never wraps. {@code LongArithmetic} also serves the dates and intervals that are stored as
 * counts.
 */
@NullMarked
package io.ogive.exec.function.number;

import org.jspecify.annotations.NullMarked;
