/**
 * Runs Calcite's planner, with rules that have been checked against PostgreSQL's semantics.
 *
 * <p>Loading Calcite takes longer than most queries. So each {@code AuditedRule} has a trigger, a
 * cheap test of the logical plan for the shape that the rule needs, and a plan that pulls no
 * trigger never meets a Calcite class. A trigger decides only whether the rule is tried, so a wrong
 * one costs time and never changes the rows.
 *
 * <p>Rules that are right whatever the data run first, in turn with Ogive's pushdown, until none
 * fires. The cost-based ones then run once. They ask Calcite's metadata, which plans each candidate
 * on trial, join search included. Their triggers use estimates too, since nearly every analytical
 * query has their shape and few gain.
 *
 * <p>To add a rule, give it a trigger, and make it in {@code RulePlanner}: a stock one from its own
 * {@code Config} ({@code CoreRules} would build every rule that Calcite has), or else a {@code
 * NodeRule}. Answer what it asks in {@code PlanMetadata}, see that the bridge can bring back what
 * it makes, and give it a generator of queries in {@code AuditedRulesTest}.
 */
@NullMarked
package io.ogive.optimizer.calcite.rules;

import org.jspecify.annotations.NullMarked;
