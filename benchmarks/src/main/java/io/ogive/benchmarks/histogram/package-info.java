/**
 * The accuracy of each kind of histogram, on the 1996 paper's synthetic data and on real columns.
 */
@NullMarked
package io.ogive.benchmarks.histogram;

import org.jspecify.annotations.NullMarked;
