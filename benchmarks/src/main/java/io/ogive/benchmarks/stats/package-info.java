/**
 * The STATS-CEB workload of Han et al.: counting queries over real, skewed Stack Exchange tables.
 */
@NullMarked
package io.ogive.benchmarks.stats;

import org.jspecify.annotations.NullMarked;
