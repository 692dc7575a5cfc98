/**
 * What Calcite's rules may ask about a plan. The handlers are Ogive's own, because Calcite's are
 * compiled with Janino at their first use, and take no account of opaque operators.
 */
@NullMarked
package io.ogive.optimizer.calcite.metadata;

import org.jspecify.annotations.NullMarked;
