/**
 * PostgreSQL's templates for {@code to_char}, {@code to_date} and {@code to_timestamp}.
 *
 * <p>A template is read once into its parts, and then serves many rows. Names are English and
 * separators are those of the C locale. A pattern that PostgreSQL has and Ogive lacks is refused,
 * so that it is never copied out as if it were plain text.
 */
@NullMarked
package io.ogive.exec.function.template;

import org.jspecify.annotations.NullMarked;
