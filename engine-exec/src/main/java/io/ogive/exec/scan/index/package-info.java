/**
 * Reading a table through an index.
 *
 * <p>An index gives row ids, and a {@link io.ogive.exec.scan.index.RowFetcher} turns them into
 * rows. It visits them in the table's order whatever order they were asked for in, so one call
 * meets each page once. An index scan that promises no order goes further: it collects all its ids
 * in a bitmap first, so the whole scan meets each page once and its workers can share the work.
 */
@NullMarked
package io.ogive.exec.scan.index;

import org.jspecify.annotations.NullMarked;
