/**
 * The SQL shell. {@link Main} reads the command line and a {@link Shell} joins the parts: a {@link
 * ScriptRunner} hands each statement to the {@link SqlRunner} and each dot command to {@link
 * DotCommands}. Results go to the {@link Output}; timing, progress and errors to the {@link
 * Status}, which is standard error.
 */
@NullMarked
package io.ogive.cli;

import org.jspecify.annotations.NullMarked;
