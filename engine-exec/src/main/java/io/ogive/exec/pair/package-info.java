/**
 * What all join algorithms do once they have found equal keys.
 *
 * <p>A {@link io.ogive.exec.pair.JoinShape} says what a join computes. The left side is the one
 * that streams, a batch at a time, and each step is a loop over such a batch. An algorithm finds
 * {@code Hits}, which are listed as {@code Pairs} of row numbers. {@code PairTests} keeps those
 * that meet the residual condition, and only then does a {@code PairGatherer} copy the columns that
 * are wanted.
 *
 * <p>A left row carries one of three {@code Verdicts} and a right row a flag, and the join types
 * differ only in what they make of these.
 */
@NullMarked
package io.ogive.exec.pair;

import org.jspecify.annotations.NullMarked;
