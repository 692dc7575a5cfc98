/** What the shell's commands tell of a database. It comes from the catalog, with no SQL planned. */
@NullMarked
package io.ogive.cli.listing;

import org.jspecify.annotations.NullMarked;
