/**
 * Calcite's part in planning, and what it takes to have it in an application's JVM.
 *
 * <p>{@code rules} decides whether a plan is worth Calcite's time and runs its planner, {@code
 * bridge} takes the plan there and back, and {@code metadata} answers the rules' questions. {@code
 * views} makes a plan read materialized views.
 */
@NullMarked
package io.ogive.optimizer.calcite;

import org.jspecify.annotations.NullMarked;
