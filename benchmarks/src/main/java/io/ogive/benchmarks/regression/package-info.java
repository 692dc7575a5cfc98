/** Compares this build's speed with that of an earlier one. */
@NullMarked
package io.ogive.benchmarks.regression;

import org.jspecify.annotations.NullMarked;
