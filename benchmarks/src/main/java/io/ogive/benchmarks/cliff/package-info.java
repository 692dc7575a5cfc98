/** Everyday statements that take quadratic or exponential time unless they are planned well. */
@NullMarked
package io.ogive.benchmarks.cliff;

import org.jspecify.annotations.NullMarked;
