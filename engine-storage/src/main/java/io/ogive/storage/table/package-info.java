/**
 * A table's rows at one moment: segments in pages, then a tail in memory. Everything here is
 * immutable, bitmaps included, and a changed table shares what did not change.
 *
 * <p>Rows are numbered in the order in which they were added. A row's id is the first row id of its
 * segment, or of the tail, plus its position there. A deleted row keeps its place and is marked in
 * a bitmap, and an update is a deletion and an append, unless it replaces whole columns of a
 * segment. That, turning the tail into a segment, merging neighbours and altering columns change no
 * id, and an index need not hear of them.
 *
 * <p>Only a deletion can change ids, when it leaves a part mostly deleted and {@code Compactor}
 * rewrites that. The part's rows are then numbered from its first id, which leaves a gap before the
 * next part; all other rows keep their ids.
 *
 * <p>A table's indexes are part of its state, and each change here brings them along: their trees
 * cover the segments, and their runs the tail.
 */
@NullMarked
package io.ogive.storage.table;

import org.jspecify.annotations.NullMarked;
