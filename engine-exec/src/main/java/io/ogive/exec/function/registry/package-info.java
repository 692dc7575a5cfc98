/**
 * {@code BuiltInFunctions}, the one list of functions and operators, and the few of them that
 * belong to no one type.
 */
@NullMarked
package io.ogive.exec.function.registry;

import org.jspecify.annotations.NullMarked;
