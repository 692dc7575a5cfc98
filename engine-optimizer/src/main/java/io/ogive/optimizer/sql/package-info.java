/**
 * From SQL text to a typed logical plan: the {@code parser} builds the records of {@code ast}, and
 * the {@code binder} gives their names a meaning and their expressions a type.
 */
@NullMarked
package io.ogive.optimizer.sql;

import org.jspecify.annotations.NullMarked;
