/**
 * The shell on a terminal. {@link StandardStreams} finds out whether there is one, a {@link Screen}
 * owns it and its signals, a {@link LiveArea} is a few lines that are redrawn in place, and a
 * {@link ProgressBar} is one. Nothing here knows of results, and JLine is not loaded for files and
 * pipes.
 */
@NullMarked
package io.ogive.cli.terminal;

import org.jspecify.annotations.NullMarked;
