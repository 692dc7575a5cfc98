/**
 * Indexes: B+trees in pages, each with a few sorted runs in memory.
 *
 * <p>An <em>entry</em> is a key, as bytes that sort as its values do, and then a row id. So entries
 * are distinct even when keys are not, and all comparisons are of bytes. No key is a prefix of
 * another with as many columns, so a search for some leading columns compares only that many bytes.
 *
 * <p>A {@link io.ogive.storage.index.StoredIndex} is immutable, as a table is. Its tree has the
 * rows of the table's segments, and its runs have those of the tail. A small insert thus writes no
 * page and logs nothing for the index, since replaying the rows rebuilds the runs. When the tail
 * becomes a segment the runs are merged into a new tree, which shares every subtree that gained
 * nothing. Leaves have no links to their neighbours, because a link would have to change with its
 * target.
 *
 * <p>Deleting a row does not touch an index: readers ask the table whether each row is live. An
 * entry goes when its leaf is next rewritten, at the latest when its id is given to another row.
 */
@NullMarked
package io.ogive.storage.index;

import org.jspecify.annotations.NullMarked;
