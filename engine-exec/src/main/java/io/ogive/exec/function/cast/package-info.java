/**
 * Values of one type as another: by a cast, or by a template. {@code BoxedCasts} says what each
 * cast means, and {@code CastKernel} has loops for the common ones.
 */
@NullMarked
package io.ogive.exec.function.cast;

import org.jspecify.annotations.NullMarked;
