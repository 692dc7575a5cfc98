/** The one place where the engine's failures become {@link java.sql.SQLException}s. */
@NullMarked
package io.ogive.jdbc.error;

import org.jspecify.annotations.NullMarked;
