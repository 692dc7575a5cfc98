/**
 * Everyday analysis of a generated web log, and the groupings and joins of data frame benchmarks.
 */
@NullMarked
package io.ogive.benchmarks.events;

import org.jspecify.annotations.NullMarked;
