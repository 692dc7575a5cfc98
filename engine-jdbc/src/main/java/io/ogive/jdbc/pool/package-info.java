/** What a connection pool can be given to work better with Ogive. */
@NullMarked
package io.ogive.jdbc.pool;

import org.jspecify.annotations.NullMarked;
