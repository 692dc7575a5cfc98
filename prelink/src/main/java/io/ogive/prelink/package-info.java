/**
 * A build step that does ahead of time what javac leaves to {@code invokedynamic}.
 *
 * <p>The JVM links a lambda when it first meets it, by generating a class, and a record's {@code
 * equals}, {@code hashCode} and {@code toString} by composing method handles, which generates
 * several. A first query meets hundreds of both, while the generator itself is still interpreted.
 * An application that embeds the driver cannot be asked for flags or a class-data archive, so the
 * engine's jars come linked: {@link io.ogive.prelink.Prelinker} rewrites each after it is packed.
 *
 * <p>Only speed may depend on this. A module's own tests run on the classes as javac wrote them,
 * and the {@code tests} module runs on the jars.
 */
@NullMarked
package io.ogive.prelink;

import org.jspecify.annotations.NullMarked;
