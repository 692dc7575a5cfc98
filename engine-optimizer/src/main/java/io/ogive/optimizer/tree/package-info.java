/**
 * A statement as it was written.
 *
 * <p>A {@link io.ogive.optimizer.tree.Statement} is a record, and only its queries and expressions
 * are Calcite's syntax tree. In that, Calcite understands only the clauses and the names. Every
 * operator, function and literal is a {@link io.ogive.optimizer.tree.TermOperator} of type ANY, and
 * every file, series and list of values is a table with a hidden name. So Calcite has nothing to
 * coerce, fold or simplify by rules that are not ours.
 */
@NullMarked
package io.ogive.optimizer.tree;

import org.jspecify.annotations.NullMarked;
