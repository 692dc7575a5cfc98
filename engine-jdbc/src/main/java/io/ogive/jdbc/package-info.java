/**
 * The {@code java.sql} driver: a thin layer of JDBC's rules over a {@link
 * io.ogive.session.Session}.
 */
@NullMarked
package io.ogive.jdbc;

import org.jspecify.annotations.NullMarked;
