/** Measures joins of skewed inputs that outgrow memory. */
@NullMarked
package io.ogive.benchmarks.join;

import org.jspecify.annotations.NullMarked;
