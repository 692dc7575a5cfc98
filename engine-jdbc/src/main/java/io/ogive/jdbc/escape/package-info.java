/** Translates JDBC's escapes into Ogive's SQL, as text, before the parser sees a statement. */
@NullMarked
package io.ogive.jdbc.escape;

import org.jspecify.annotations.NullMarked;
