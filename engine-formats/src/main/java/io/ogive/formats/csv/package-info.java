/**
 * Delimited text as a table. {@link io.ogive.formats.csv.detect} finds its dialect and types while
 * a statement is planned, and the scan runs {@link io.ogive.formats.csv.read} on all workers.
 */
@NullMarked
package io.ogive.formats.csv;

import org.jspecify.annotations.NullMarked;
