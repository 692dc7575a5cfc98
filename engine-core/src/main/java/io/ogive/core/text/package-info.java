/** Text that more than one module reads or writes: CSV, JSON, and scripts of statements. */
@NullMarked
package io.ogive.core.text;

import org.jspecify.annotations.NullMarked;
