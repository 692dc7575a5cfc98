/**
 * Histograms, after the taxonomy of Poosala, Ioannidis, Haas and Shekita (SIGMOD 1996).
 *
 * <p>A {@link io.ogive.core.histogram.HistogramKind} is three independent parts: the order in which
 * values are laid out, the quantity looked at, and the rule that places boundaries. Whatever the
 * kind, the result is a list of value ranges, so it is stored and read in one way. Within a bucket
 * the distinct values are taken to be evenly spaced and equally frequent (uniform spread).
 */
@NullMarked
package io.ogive.core.histogram;

import org.jspecify.annotations.NullMarked;
