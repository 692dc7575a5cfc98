/**
 * Text that more than one module reads or writes: CSV, JSON, scripts of statements, and the facts
 * that EXPLAIN shows.
 */
@NullMarked
package io.ogive.core.text;

import org.jspecify.annotations.NullMarked;
