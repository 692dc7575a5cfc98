/**
 * Parses a statement. The grammar is {@code src/main/codegen/Grammar.jj}.
 *
 * <p>A query becomes Calcite's syntax tree, but one in which Calcite understands only the clauses
 * and the names. Every operator, function and literal is a {@link
 * io.ogive.optimizer.syntax.TermOperator} of type ANY, and every file, series and list of values is
 * a table with a hidden name. So Calcite has nothing to coerce, fold or simplify by rules that are
 * not ours, and no statement but a query reaches it.
 */
@NullMarked
package io.ogive.optimizer.syntax;

import org.jspecify.annotations.NullMarked;
