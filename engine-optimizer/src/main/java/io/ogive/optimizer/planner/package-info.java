/**
 * Takes a bound query through the passes, in order: the rewrites, and then the choice of physical
 * operators.
 */
@NullMarked
package io.ogive.optimizer.planner;

import org.jspecify.annotations.NullMarked;
