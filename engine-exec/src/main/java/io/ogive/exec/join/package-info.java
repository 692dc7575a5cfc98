/**
 * Joins: one hybrid hash join, of which the nested-loop join is the case with no key.
 *
 * <p><b>The table.</b> Workers copy the right input's batches into chunks. A {@code KeyCoder} turns
 * each key into one long: integer keys are packed, and others hashed. A {@code CodeIndex} numbers
 * the distinct codes, by rank in a bitmap where they are dense and by open addressing elsewhere.
 * Each column is then copied once, so that the rows of one key lie side by side. There are no
 * chains: a probe finds a range of rows, or just a row if keys are unique.
 *
 * <p><b>The probe.</b> Each step is a loop over a whole batch: code the keys, find their groups,
 * list pairs of row numbers, test the residual condition, and gather the columns that are wanted. A
 * left row carries a three-valued verdict and a right row a flag, and the join types differ only in
 * what they make of these.
 *
 * <p><b>Spilling.</b> When memory is refused, the {@code Residency} gives up hash partitions, whose
 * rows go to files on both sides and are joined later, by the same code with other hash bits. A
 * partition that does not split is joined a block of right rows at a time, while the left rows
 * carry their verdicts from one block to the next.
 *
 * <p><b>Skew.</b> With a histogram filter, the first pass has a {@code HotSet}: the keys that most
 * left rows are expected to have. They stay when their partitions go, and are given up only after
 * the last of those, the coldest first. Both sides are routed by one function of the key, so a
 * wrong filter changes where rows meet, never whether they do.
 */
@NullMarked
package io.ogive.exec.join;

import org.jspecify.annotations.NullMarked;
