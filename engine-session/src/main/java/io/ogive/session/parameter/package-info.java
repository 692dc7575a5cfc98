/**
 * Fits the values of a prepared statement to its plans.
 *
 * <p>The rule is that a value gives what its literal would give. A plan gives each {@code ?} the
 * type of what it meets, and {@link ParameterCoercion} says whether the literal can take that type
 * with no change of meaning. If it cannot, {@link PreparedPlans} plans the statement for the
 * literal's own type, and keeps that plan too.
 */
@NullMarked
package io.ogive.session.parameter;

import org.jspecify.annotations.NullMarked;
