/**
 * PostgreSQL's regular expressions, over UTF-8.
 *
 * <p>{@code RegexParser} makes a tree of a pattern, {@code RegexProgram} lays the tree out as
 * instructions, and {@code NfaMatcher} runs them. The NFA reads each character once and keeps every
 * state that is still alive, so there is no backtracking: time is at most the text's length times
 * the program's (a lookaround runs an NFA of its own at each position), memory follows the program
 * alone, and the stack follows only the pattern's nesting. The price is that back references are
 * refused.
 *
 * <p>The NFA follows each live state by itself. For a pattern without lookarounds a {@code LazyDfa}
 * remembers where each set of them leads, so that a character costs one look into a table. A {@code
 * RegexSearch} uses that wherever it can, and the two give the same answers. Before either runs, a
 * plain search looks for the pattern's {@code RequiredText}.
 *
 * <p>A search finds only the ends of a match. When a group is asked for, {@code Captures} divides
 * the match by running the pattern's parts over it, forwards and backwards. That can take time
 * quadratic in the match, for a repeated group whose turns read far ahead.
 *
 * <p>{@code java.util.regex} cannot serve: it takes the first alternative that matches where POSIX
 * takes the longest, recurses once per repetition of a group, and can take exponential time.
 */
@NullMarked
package io.ogive.exec.function.regex;

import org.jspecify.annotations.NullMarked;
