/**
 * What the shell reads, whether typed or from a file: SQL statements, and between them {@link
 * DotCommand}s of one line each. Nothing here runs them, so the editor shares it all.
 */
@NullMarked
package io.ogive.cli.script;

import org.jspecify.annotations.NullMarked;
