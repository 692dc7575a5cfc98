/**
 * What a function is made of. The functions themselves are in the packages below, by subject.
 *
 * <p>A {@code ScalarFunction} has a function's names, its description, the {@code TypeRule} that
 * types a call, the {@code Kernel} that computes it, and what the optimizer may assume of it, so
 * validation, constant folding, execution and the manual cannot disagree. Aggregate and window
 * functions are such values too. All are a {@code SqlFunction}, and a database keeps its own in one
 * {@code FunctionRegistry}, to which more can be added while it is open.
 *
 * <p>A kernel that can fail runs a loop that only notes whether anything looked wrong, NULL rows
 * included. Just then does a second, careful loop skip the NULLs and find the row to blame. Casts
 * and DECIMAL arithmetic use the same shape to fall back from 64 bits to exact arithmetic.
 */
@NullMarked
package io.ogive.exec.function;

import org.jspecify.annotations.NullMarked;
