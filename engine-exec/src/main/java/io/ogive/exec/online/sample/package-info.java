/**
 * What a sampling method and the reporter of an ONLINE query agree on.
 *
 * <p>Every aggregate that can be estimated is a smooth function of up to three totals over a
 * group's rows: the number of values, their sum, and the sum of their squares. {@link RowTerms}
 * says what each row adds to these. A {@link Sampler} estimates them as {@link EstimatedTotals},
 * with their covariance and the evidence behind them, and knows nothing of functions, bounds or
 * stop clauses. It also hands every row once to the ordinary aggregation, which gives the last
 * report.
 */
@NullMarked
package io.ogive.exec.online.sample;

import org.jspecify.annotations.NullMarked;
