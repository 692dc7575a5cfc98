/**
 * The external sort-merge join.
 *
 * <p>{@code MergeJoinStage} only puts both inputs in order, with the external sort. {@code
 * MergeOperator} joins any two streams that are in the same order, however they came to be.
 *
 * <p>The merge takes the left rows a batch at a time. {@code RightWindows} gives it the right rows
 * up to that batch's last key, as ranges of the batches in which they arrive, and {@code
 * WindowMatcher} finds each left row's equal keys in such a window. Residual conditions, match
 * marks and outputs are those of the hash join.
 *
 * <p>Only the right rows with the batch's last key can be needed again. They are copied to {@code
 * DuplicateKeyBuffer}, which overflow to a file, so no memory grows with the size of a group.
 *
 * <p>{@code AsofJoinStage} sorts by the keys and then the time. Each left row has one partner at
 * most, the right row just before it in that order, so {@code AsofOperator} needs no such buffer.
 */
@NullMarked
package io.ogive.exec.join.merge;

import org.jspecify.annotations.NullMarked;
