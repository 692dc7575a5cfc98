/**
 * SUMMARIZE, in one pass and bounded memory. Each worker keeps an exact {@link ColumnSummary} of
 * every column, and the collector that also builds a table's statistics. That one's sketch gives
 * the distinct values, and its sample the {@link Sparkline}.
 */
@NullMarked
package io.ogive.exec.aggregate.summary;

import org.jspecify.annotations.NullMarked;
