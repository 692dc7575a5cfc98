/** The one exception that the engine throws for a failed statement, and its codes. */
@NullMarked
package io.ogive.core.error;

import org.jspecify.annotations.NullMarked;
