/**
 * Gives expressions their types, by PostgreSQL's rules.
 *
 * <p>A quoted literal and a {@code ?} start without a type and take the one that their place asks
 * for. Everything else meets in {@link io.ogive.core.type.Types#common}, and text never turns into
 * another type unless a cast says so. Functions and operators are typed by their catalog alone.
 */
@NullMarked
package io.ogive.optimizer.sql.binder.typing;

import org.jspecify.annotations.NullMarked;
