/** The operators that need no table of their own: filter, project, limit, union and row sources. */
@NullMarked
package io.ogive.exec.relational;

import org.jspecify.annotations.NullMarked;
