/**
 * The CTEs that are not simply written out where they are read.
 *
 * <p>A shared item and each round of a recursion are kept in a {@link
 * io.ogive.exec.spill.RowStore}. The operator that owns the store binds it to an id for the plan
 * beneath it, where any number of scans read it independently.
 */
@NullMarked
package io.ogive.exec.relational.cte;

import org.jspecify.annotations.NullMarked;
