/**
 * The block formats that Parquet pages are compressed in: Snappy, LZ4, gzip and Zstandard.
 *
 * <p>The libraries for these load native code or use {@code sun.misc.Unsafe}, and Java 25 prints a
 * warning for either. So all but gzip are written here, on plain arrays. The three share one {@code
 * MatchFinder}, and differ in how they spell its matches.
 *
 * <p>Input is not trusted. Every length is checked against the end of its block, and a block must
 * give exactly the bytes that were promised; anything else is {@code MalformedData}.
 */
@NullMarked
package io.ogive.formats.compression;

import org.jspecify.annotations.NullMarked;
