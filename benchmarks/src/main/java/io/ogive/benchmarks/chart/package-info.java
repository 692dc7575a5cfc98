/**
 * The charts of the benchmarks page, which are drawn from its tables so that no figure stands
 * twice.
 */
@NullMarked
package io.ogive.benchmarks.chart;

import org.jspecify.annotations.NullMarked;
