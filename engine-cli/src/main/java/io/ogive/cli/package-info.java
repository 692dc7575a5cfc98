/** The SQL shell. Results go to standard output; status, timing and errors to standard error. */
@NullMarked
package io.ogive.cli;

import org.jspecify.annotations.NullMarked;
