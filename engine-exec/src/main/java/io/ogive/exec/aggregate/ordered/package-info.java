/** The operator that sorts each group's rows for the aggregates that need them in order. */
@NullMarked
package io.ogive.exec.aggregate.ordered;

import org.jspecify.annotations.NullMarked;
