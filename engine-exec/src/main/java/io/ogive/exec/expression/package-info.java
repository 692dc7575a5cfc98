/**
 * Compiles expression trees into trees of vector kernels.
 *
 * <p>An expression is compiled either for its value or as a filter. A value is computed for every
 * row of a dense batch. A filter narrows a selection vector to the rows where the condition is
 * true, or to those where it is false, so NOT costs nothing and NULL needs no third outcome.
 *
 * <p>A row reaches only the parts of an expression that SQL says it evaluates. Where AND, OR, CASE
 * or COALESCE has decided some rows, the columns that the next operand reads are gathered for the
 * others. Kernels therefore know nothing of selections, and a decided row cannot raise an error.
 * Comparisons of columns and constants cannot fail, and read straight through the selection.
 *
 * <p>A part that reads just one text column is evaluated once per entry of a stable dictionary.
 */
@NullMarked
package io.ogive.exec.expression;

import org.jspecify.annotations.NullMarked;
