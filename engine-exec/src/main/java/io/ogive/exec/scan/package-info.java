/**
 * The table scan.
 *
 * <p>Workers take morsels, a few chunks each, from one list. For each chunk a worker does the
 * cheapest thing first and stops as soon as no row is left:
 *
 * <ol>
 *   <li>The chunk's zone map refutes a condition, and it is skipped, or proves one, and that is
 *       dropped.
 *   <li>Ranges of LONG columns are tested on the encoded bytes, into a bit per row.
 *   <li>The other conditions run in the plan's order, each on its own columns of the rows left.
 *   <li>The runtime filters of joins run, the most selective first.
 *   <li>The outputs are decoded only for the rows that survived: late materialization.
 * </ol>
 *
 * <p>Only tests that cannot fail run ahead of their place in the plan, so a condition that guards
 * another still does.
 */
@NullMarked
package io.ogive.exec.scan;

import org.jspecify.annotations.NullMarked;
