/**
 * Online aggregation: the reports, and the sampler for one table.
 *
 * <p>{@link OnlineStage} alternates between advancing a sampler and reporting. {@link
 * ConfidenceIntervals} turns estimated totals into bounds, and {@link ReportSchedule} decides how
 * far to go next and when to stop.
 *
 * <p>{@link BlockSampler} treats a table's blocks as a simple random sample without replacement.
 * Rows of one block resemble each other in any table that is sorted or was loaded over time, so the
 * block is the unit: all that the joins make of its rows is summed first, and only those sums enter
 * the variance. A report always covers a prefix of the random order, never the blocks that happened
 * to finish first, which would be the cheap ones.
 */
@NullMarked
package io.ogive.exec.online;

import org.jspecify.annotations.NullMarked;
