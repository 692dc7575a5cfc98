/**
 * The logical plan: what a query means, as immutable records that say nothing of algorithms.
 *
 * <p>Columns are named by identity. Each is made by one relation, and those above it that pass it
 * on keep its identity, so operators can be moved without renumbering anything. A subtree therefore
 * appears only once in a plan: a second use of it needs new columns. An expression reads the
 * columns of its relation's inputs and, inside the right input of a correlated join, that join's
 * correlation.
 */
@NullMarked
package io.ogive.optimizer.logical;

import org.jspecify.annotations.NullMarked;
