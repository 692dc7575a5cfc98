/**
 * Runs Calcite's planner, with rules that have been checked against PostgreSQL's semantics.
 *
 * <p>Loading Calcite takes longer than most queries. So each {@code AuditedRule} has a trigger, a
 * cheap test of the logical plan for the shape that the rule needs, and a plan that pulls no
 * trigger never meets a Calcite class. A trigger decides only whether the rule is tried, so a wrong
 * one costs time and never changes the rows.
 *
 * <p>To add a rule, give it a trigger, build it from its own {@code Config} in {@code RulePlanner}
 * ({@code CoreRules} would build every rule that Calcite has), answer what it asks in {@code
 * PlanMetadata}, and see that the bridge can bring back what it makes.
 */
@NullMarked
package io.ogive.optimizer.calcite.rules;

import org.jspecify.annotations.NullMarked;
