/**
 * What the formats of data files have in common.
 *
 * <p>{@code DataFiles} chooses a format from a file's name and options, and hands the file to the
 * {@code FileReader} of that format: once while the statement is planned, to learn the columns, and
 * once while it runs, to scan them. The readers are injected, so this package knows none of them.
 */
@NullMarked
package io.ogive.formats.files;

import org.jspecify.annotations.NullMarked;
