/**
 * Values of any length, stored in pages of their own: a segment's description, a table's
 * statistics, the catalog. Whoever holds one keeps only its list of pages, so it is written once,
 * however often its holder is, and need not be read until it is wanted.
 */
@NullMarked
package io.ogive.storage.blob;

import org.jspecify.annotations.NullMarked;
