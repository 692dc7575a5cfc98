/**
 * {@code ScalarFunctions}, the one list of scalar functions and operators, and the few of them that
 * belong to no one type.
 */
@NullMarked
package io.ogive.exec.function.registry;

import org.jspecify.annotations.NullMarked;
