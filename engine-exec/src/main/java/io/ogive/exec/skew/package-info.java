/**
 * Recognises hot keys, for the operators that keep them in memory when the rest must spill.
 *
 * <p>The plan's histogram filter lists values and ranges, hottest first. A key's rank is its place
 * in that list, so an operator that finds the list too long for its memory lowers the rank that it
 * accepts. Equal keys always get equal ranks, which is all that a result may depend on.
 */
@NullMarked
package io.ogive.exec.skew;

import org.jspecify.annotations.NullMarked;
