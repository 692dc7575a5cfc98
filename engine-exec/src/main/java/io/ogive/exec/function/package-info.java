/**
 * Scalar functions, operators and casts, as loops over vectors.
 *
 * <p>{@link io.ogive.exec.function.ScalarFunctions} is the one registry. An entry has a function's
 * names, its description, the rule that types a call, the kernel that computes it, and what the
 * optimizer may assume of it, so validation, constant folding, execution and the manual cannot
 * disagree.
 *
 * <p>A kernel that can fail runs a loop that only notes whether anything looked wrong, NULL rows
 * included. Just then does a second, careful loop skip the NULLs and find the row to blame. Casts
 * and DECIMAL arithmetic use the same shape to fall back from 64 bits to exact arithmetic.
 */
@NullMarked
package io.ogive.exec.function;

import org.jspecify.annotations.NullMarked;
