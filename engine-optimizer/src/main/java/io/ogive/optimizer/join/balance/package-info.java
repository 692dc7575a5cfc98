/**
 * The split table of a partitioned join, by HISH (Poosala and Ioannidis, VLDB 1996).
 *
 * <p>{@code KeyLoads} predicts the probe, build and output rows of each known key from the inputs'
 * distributions. {@link io.ogive.optimizer.join.balance.SplitTables} keeps plain hashing if that
 * would be even enough. Otherwise it cuts heavy keys into pieces, leaves the others in virtual
 * processors, and has {@code WorkerLoads} place all these, largest first.
 */
@NullMarked
package io.ogive.optimizer.join.balance;

import org.jspecify.annotations.NullMarked;
