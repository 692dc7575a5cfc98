/**
 * What operators cost, in nanoseconds of one thread's time.
 *
 * <p>The model takes row counts and widths as plain numbers and knows nothing of where they come
 * from. Its figures only rank plans, so their ratios matter and their size does not. The {@code
 * costs} benchmark prints what the model charges for each step beside what the step takes.
 */
@NullMarked
package io.ogive.optimizer.cost;

import org.jspecify.annotations.NullMarked;
