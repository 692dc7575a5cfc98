/**
 * Segments: immutable runs of a table's rows, stored column by column.
 *
 * <p>One column of one segment is a string of bytes cut into pages. It holds a <em>chunk</em> for
 * every {@link io.ogive.core.vector.Batch#MAX_ROWS} rows, then its dictionary and symbol table, if
 * it has them. Pages hold values only. Where a chunk lies, how it is encoded and the zone map of
 * its values are in the {@link io.ogive.storage.column.Segment}, which the catalog keeps, so
 * skipping a chunk reads nothing and fetching a row reads only its own bytes.
 *
 * <p>Every layout comes down to {@code IntegerBlock}s: a LONG is one, a DOUBLE is one of its bits
 * or of its decimal digits, a WIDE is two, and text is one of dictionary codes or of offsets.
 * {@code docs/storage.md} gives the format byte by byte.
 *
 * <p>Every array of this package has {@link io.ogive.core.type.LittleEndian#SLACK} bytes after its
 * contents; a page has its trailer.
 */
@NullMarked
package io.ogive.storage.column;

import org.jspecify.annotations.NullMarked;
