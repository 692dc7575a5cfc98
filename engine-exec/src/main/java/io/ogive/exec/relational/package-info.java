/**
 * The operators that keep no rows: filter, project, expand, limit, union, series, and the join that
 * runs a subquery anew for each row.
 */
@NullMarked
package io.ogive.exec.relational;

import org.jspecify.annotations.NullMarked;
