/**
 * The prompt: JLine's line editor, taught where an entry ends, how to colour SQL and what may come
 * next. It reads SQL by its lexemes alone, because what is being typed is seldom valid yet, and
 * because the prompt must not wait for the parser to load.
 */
@NullMarked
package io.ogive.cli.editor;

import org.jspecify.annotations.NullMarked;
