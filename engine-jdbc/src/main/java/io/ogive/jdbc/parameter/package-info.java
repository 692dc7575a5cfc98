/** Turns a prepared statement's Java values into literals, and describes its parameters. */
@NullMarked
package io.ogive.jdbc.parameter;

import org.jspecify.annotations.NullMarked;
