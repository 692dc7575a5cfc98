/** Benchmarks of indexes. */
@NullMarked
package io.ogive.benchmarks.index;

import org.jspecify.annotations.NullMarked;
