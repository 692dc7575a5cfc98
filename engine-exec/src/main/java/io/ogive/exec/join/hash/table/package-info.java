/**
 * The table of a hash join: built once on all workers, and then shared by them.
 *
 * <p>Workers copy the right input's batches into chunks. A {@code KeyCoder} turns each key into one
 * long: integer keys are packed, and others hashed. A {@code CodeIndex} numbers the distinct codes,
 * by rank in a bitmap where they are dense and by open addressing elsewhere. Each column is then
 * copied once, so that the rows of one key lie side by side. There are no chains: a {@code
 * HashProbe} finds a range of rows, or just a row if keys are unique.
 *
 * <p>All keys are known before the first is coded, which is why this is not the table that grouping
 * uses. They also give the {@code RuntimeFilterBuilder}, with which the probe side's scan drops
 * rows early.
 */
@NullMarked
package io.ogive.exec.join.hash.table;

import org.jspecify.annotations.NullMarked;
