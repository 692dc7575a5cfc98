/**
 * A table's rows at one moment: segments in pages, then a tail in memory. Everything here is
 * immutable, bitmaps included, and a changed table shares what did not change.
 *
 * <p>Rows are numbered in the order in which they were added. A row's id is its segment's first row
 * id plus its position there, and the tail's rows carry on from the last segment's. So neither
 * turning the tail into a segment nor merging neighbours changes an id, an index need not hear of
 * either, and ids are dense enough for bitmaps.
 */
@NullMarked
package io.ogive.storage.table;

import org.jspecify.annotations.NullMarked;
