/**
 * Plans index joins, and the filters that give a join's hottest keys its first phases.
 *
 * <p>{@link io.ogive.optimizer.join.index.IndexJoins} finds the indexes that a join can use and
 * prices them. The inner table's keys are cut into {@code KeySlices} at its page boundaries, {@code
 * InnerPages} says which pages a slice leads to, and the outer side's statistics say how often each
 * slice is wanted. {@code PhasePlanner} deals the slices out to phases of M pages, and takes the M
 * that is expected to read least. A chain of joins has one dimension of slices per join.
 *
 * <p>The method and its cost formula are those of Donjerkovic and Ramakrishnan, "Histogram Guided
 * Interactive Query Evaluation" (2000), section 2.
 */
@NullMarked
package io.ogive.optimizer.join.index;

import org.jspecify.annotations.NullMarked;
