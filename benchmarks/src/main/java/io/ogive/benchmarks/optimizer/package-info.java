/** Measures the optimizer itself: how long it takes, and whether its costs are true. */
@NullMarked
package io.ogive.benchmarks.optimizer;

import org.jspecify.annotations.NullMarked;
