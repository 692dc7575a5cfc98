/**
 * Columns of primitive values, and the batches in which they travel between operators.
 *
 * <ol>
 *   <li>A vector's class follows from its type's layout alone. A vector knows neither its type nor
 *       its length: the plan has the one and the batch the other, and arrays may be longer.
 *   <li>Batches are dense: rows 0 to size - 1 all count. A selection vector, an {@code int[]} of
 *       row numbers, lives inside a scan, filter or join, which gathers the surviving rows once. So
 *       every other kernel is one counted loop, and never sees a row that was filtered out.
 *   <li>The value under a NULL is arbitrary, except that a text code or an array's range is always
 *       valid. A kernel that can fail looks at the NULL bit before it does.
 *   <li>Only its producer writes to a vector's arrays, and it reuses them for its next batch. A
 *       consumer that keeps values copies them, with a {@link io.ogive.core.vector.VectorBuilder}.
 *   <li>Code that serves every layout goes through {@link io.ogive.core.vector.VectorOperations},
 *       or switches on the layout with no default, so that the compiler finds it when a layout is
 *       added. A tuned path may test for one or two classes of vector, and leaves the rest to such
 *       code.
 * </ol>
 */
@NullMarked
package io.ogive.core.vector;

import org.jspecify.annotations.NullMarked;
