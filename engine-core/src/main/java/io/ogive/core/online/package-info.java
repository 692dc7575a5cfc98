/**
 * What the optimizer tells the estimators of an ONLINE query: the accuracy asked for, the formulas
 * to bound, and what statistics know of the values and of their skew.
 */
@NullMarked
package io.ogive.core.online;

import org.jspecify.annotations.NullMarked;
