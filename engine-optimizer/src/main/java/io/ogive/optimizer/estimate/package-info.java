/** Estimates how many rows each operator returns. */
@NullMarked
package io.ogive.optimizer.estimate;

import org.jspecify.annotations.NullMarked;
