/** Result sets, which read straight from the engine's batches, and their metadata. */
@NullMarked
package io.ogive.jdbc.result;

import org.jspecify.annotations.NullMarked;
