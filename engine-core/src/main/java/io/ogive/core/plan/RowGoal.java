package io.ogive.core.plan;

/**
 * How many of an operator's rows are wanted soon. It guides the work and never limits the rows.
 *
 * @param cost the estimated cost of those rows, with that of the operator's inputs
 */
public record RowGoal(double rows, double cost) {}
