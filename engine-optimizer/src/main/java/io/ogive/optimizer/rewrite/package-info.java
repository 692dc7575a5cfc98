/**
 * Rewrites that make a logical plan cheaper whatever the data, and so need no estimates.
 *
 * <p>{@link io.ogive.optimizer.rewrite.Rewriter} runs a fixed sequence of passes, each one walk of
 * the tree. A pass may reorder a relation's outputs and add to them; only pruning takes any away.
 *
 * <p>Conjuncts are kept in the order in which they were written, those of a subquery first, because
 * an earlier one may guard a later one against an error. {@link io.ogive.optimizer.logical.Hazards}
 * says which expressions need that care. A nondeterministic call is never repeated, and is never
 * taken past an operator that changes how often it runs.
 */
@NullMarked
package io.ogive.optimizer.rewrite;

import org.jspecify.annotations.NullMarked;
