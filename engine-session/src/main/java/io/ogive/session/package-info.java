/**
 * Databases and sessions: where the optimizer, the executor and the store are wired together.
 *
 * <p>A {@link io.ogive.session.Database} exists once per file and JVM, and lives as long as it has
 * sessions. A {@link io.ogive.session.Session} plans each statement against a snapshot and carries
 * out the command. Both the driver and the shell sit on top of it.
 *
 * <p>Every statement becomes a {@code PreparedPlan}, which keeps its plan while the catalog and
 * settings stand. {@code StatementRunner} hands it to {@code ReadCommands}, {@code WriteCommands}
 * or {@code ControlCommands}, inside {@code SessionTransaction}, which supplies a snapshot to read
 * or the write lock and a savepoint to write. A query runs on after its statement returns, with a
 * snapshot of its own; {@code RunningQueries} ends it if its result or its session goes first.
 */
@NullMarked
package io.ogive.session;

import org.jspecify.annotations.NullMarked;
