/**
 * What a plan says of a join, whichever algorithm runs it: its type, keys and mark, and how its
 * keys are divided into phases or among workers.
 */
@NullMarked
package io.ogive.core.join;

import org.jspecify.annotations.NullMarked;
