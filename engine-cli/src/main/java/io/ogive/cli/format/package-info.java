/** The ways in which the shell prints a result. */
@NullMarked
package io.ogive.cli.format;

import org.jspecify.annotations.NullMarked;
