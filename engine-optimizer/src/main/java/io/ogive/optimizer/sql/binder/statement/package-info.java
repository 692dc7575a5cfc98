/**
 * From a parsed statement to a command.
 *
 * <p>{@link io.ogive.optimizer.sql.binder.statement.StatementBinder} hands a statement to the
 * binder for its kind: reading, changing rows, or defining. Each checks the statement against the
 * catalog, and has its queries bound and planned. The rows that a change or an ALTER works on are a
 * query too, so the executor gets plans and never syntax.
 */
@NullMarked
package io.ogive.optimizer.sql.binder.statement;

import org.jspecify.annotations.NullMarked;
