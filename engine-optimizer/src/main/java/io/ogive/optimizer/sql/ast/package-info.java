/**
 * The syntax tree: a statement as it was written, in immutable records.
 *
 * <p>Nothing here depends on the catalog. A name is a list of identifiers, and only the binder
 * decides which of them is a schema, a table or a column, and what a function or a type is. Every
 * node has the position at which an error about it is reported.
 */
@NullMarked
package io.ogive.optimizer.sql.ast;

import org.jspecify.annotations.NullMarked;
