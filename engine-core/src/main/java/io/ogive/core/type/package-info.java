/**
 * SQL types and single values.
 *
 * <p>A {@link io.ogive.core.type.Type} is a kind with its parameters. Each kind has one {@link
 * io.ogive.core.type.KindDescriptor}, which other packages ask in place of switching on the kind.
 *
 * <p>Many types share one of four {@link io.ogive.core.type.Layout}s, so a kernel that moves,
 * compares or hashes values is written four times at most. Where one value travels alone (a
 * literal, a parameter, a histogram boundary) it is boxed as its layout says, and NULL is {@code
 * null}.
 */
@NullMarked
package io.ogive.core.type;

import org.jspecify.annotations.NullMarked;
