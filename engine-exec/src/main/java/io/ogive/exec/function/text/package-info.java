/**
 * The functions of text, and its patterns. They work on UTF-8 where it lies, count code points, and
 * follow no locale.
 */
@NullMarked
package io.ogive.exec.function.text;

import org.jspecify.annotations.NullMarked;
