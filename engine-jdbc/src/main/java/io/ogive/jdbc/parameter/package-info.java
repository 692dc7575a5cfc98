/**
 * Takes the values of a prepared statement from Java to the engine.
 *
 * <p>The rule is that a value gives what its literal would give. {@link JavaLiterals} makes the
 * literal. A plan gives each {@code ?} the type of what it meets, and {@link ParameterCoercion}
 * says whether the literal can take that type with no change of meaning. If it cannot, {@link
 * PreparedPlans} plans the statement for the literal's own type, and keeps that plan too.
 */
@NullMarked
package io.ogive.jdbc.parameter;

import org.jspecify.annotations.NullMarked;
