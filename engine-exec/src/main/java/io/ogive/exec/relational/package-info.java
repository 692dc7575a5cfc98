/**
 * The operators that keep no rows: filter, project, expand, limit, union, series, the rows that are
 * generated from each input row, and the join that runs a subquery anew for each row. A function
 * that makes rows needs only a {@code RowGenerator} for that.
 */
@NullMarked
package io.ogive.exec.relational;

import org.jspecify.annotations.NullMarked;
