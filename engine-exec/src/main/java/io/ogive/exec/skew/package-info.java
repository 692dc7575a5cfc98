/**
 * Recognises hot keys, for the operators that keep them in memory when the rest must spill.
 *
 * <p>The plan's histogram filter lists values and ranges, hottest first, so an operator that finds
 * the list too long for its memory keeps its beginning. Equal keys always get the same answer, and
 * a shorter list passes no key that a longer one fails. That is all that a result may depend on.
 */
@NullMarked
package io.ogive.exec.skew;

import org.jspecify.annotations.NullMarked;
