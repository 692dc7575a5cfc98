/**
 * SQL types and single values.
 *
 * <p>Many types share one of four {@link io.ogive.core.type.Layout}s, so a kernel that moves,
 * compares or hashes values is written four times at most. Where one value travels alone (a
 * literal, a parameter, a histogram boundary) it is boxed as its layout says, and NULL is {@code
 * null}.
 */
@NullMarked
package io.ogive.core.type;

import org.jspecify.annotations.NullMarked;
