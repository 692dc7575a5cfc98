/**
 * What all join algorithms do once they have found equal keys.
 *
 * <p>A {@link io.ogive.exec.join.JoinSpec} says what a join computes. The left side is the one that
 * streams, a batch at a time, and each step is a loop over such a batch. An algorithm finds {@code
 * KeyMatches}, which are listed as {@code RowPairs} of row numbers. {@code ResidualFilter} keeps
 * those that meet the residual condition, and only then does a {@code PairGatherer} copy the
 * columns that are wanted.
 *
 * <p>A left row carries one of three {@code MatchMarks} and a right row a flag, and the join types
 * differ only in what they make of these.
 */
@NullMarked
package io.ogive.exec.join;

import org.jspecify.annotations.NullMarked;
