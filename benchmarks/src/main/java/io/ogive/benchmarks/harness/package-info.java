/** What all benchmarks share: the engines, timing, the comparison of answers, and reports. */
@NullMarked
package io.ogive.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
