/**
 * The shell on a terminal, through JLine. A {@link Screen} owns the terminal and its signals, a
 * {@link Prompt} reads statements from it, and a {@link LiveArea} is a few lines that are redrawn
 * in place. Nothing here knows of results, and nothing here is loaded unless there is a terminal.
 */
@NullMarked
package io.ogive.cli.terminal;

import org.jspecify.annotations.NullMarked;
