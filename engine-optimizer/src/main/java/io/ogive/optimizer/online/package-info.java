/**
 * Plans ONLINE queries.
 *
 * <p>{@code OnlineQuery} takes the query apart, {@code SampledPlans} makes its largest table stream
 * in a random order, and {@code OnlinePlanner} puts the reports on top.
 */
@NullMarked
package io.ogive.optimizer.online;

import org.jspecify.annotations.NullMarked;
