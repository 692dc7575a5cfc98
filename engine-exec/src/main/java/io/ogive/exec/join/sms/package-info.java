/**
 * The sort-merge-shrink join of Jermaine, Dobra, Arumugam, Joshi and Pol: a merge join of two
 * inputs larger than memory, which can estimate totals over its result at any time.
 *
 * <p><b>Sort.</b> Both inputs are read at the same rate, each in a random order of its blocks,
 * until memory is full. That is a run. While it fills, a {@code RippleJoin} joins new rows with
 * those already there. A full run is written to disk in {@code Sections}, which are the top bits of
 * its keys' hashes, and joined once more from the last to the first by a {@code ReverseJoin}. At
 * each checkpoint, a cut between sections, the statistics of the pairs beyond it are saved.
 *
 * <p><b>Merge.</b> Each section is fetched from all runs, and goes through the merge join, which
 * finishes the sort. Sections share no key, so every worker takes its own. These pairs give exact
 * totals, and go to the ordinary aggregation.
 *
 * <p><b>Shrink.</b> What is not yet merged is estimated from the statistics saved at that
 * checkpoint. Hash order makes it a random part of the keys, however the tables are stored.
 *
 * <p>{@code SmsJoinStage} moves the rows and {@code SmsSampler} keeps the sums. The unit of
 * sampling is the block: {@code PairSums} adds up each pair of blocks before anything is squared,
 * and {@code RunEstimator} combines the runs. A sample that has missed a frequent key cannot tell
 * so from its own variance, which is what {@code FrequentKeys} corrects.
 */
@NullMarked
package io.ogive.exec.join.sms;

import org.jspecify.annotations.NullMarked;
