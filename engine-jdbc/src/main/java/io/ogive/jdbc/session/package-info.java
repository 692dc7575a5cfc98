/**
 * Databases and sessions: where the optimizer, the executor and the store are wired together.
 *
 * <p>A {@link io.ogive.jdbc.session.Database} exists once per file and JVM, and lives as long as it
 * has sessions. A {@link io.ogive.jdbc.session.Session} plans each statement against a snapshot and
 * carries out the command. Both the driver and the shell sit on top of it.
 */
@NullMarked
package io.ogive.jdbc.session;

import org.jspecify.annotations.NullMarked;
