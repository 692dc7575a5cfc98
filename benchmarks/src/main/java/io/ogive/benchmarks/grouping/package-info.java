/** Measures the filtered hash aggregation beside the plain one, on skewed keys. */
@NullMarked
package io.ogive.benchmarks.grouping;

import org.jspecify.annotations.NullMarked;
