/**
 * Rows that an operator puts aside when memory is refused.
 *
 * <p>A query has one {@link io.ogive.storage.spill.SpillSpace}, which is one file on disk, created
 * when the first page is full. Its {@link io.ogive.storage.spill.SpillFile}s are lists of pages in
 * that file, so hundreds of partitions cost no more descriptors than one, and a closed partition's
 * pages are reused by the next. Nothing is ever synced.
 *
 * <p>A page holds whole blocks of rows, each after its length, so they are encoded into it and
 * decoded from it without a copy. Only a row larger than a page runs on into the following ones.
 */
@NullMarked
package io.ogive.storage.spill;

import org.jspecify.annotations.NullMarked;
