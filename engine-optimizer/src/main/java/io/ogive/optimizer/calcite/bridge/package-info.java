/**
 * Takes a logical plan to Calcite's typed {@code RelNode}s, and what the rules make of it back.
 *
 * <p>Calcite sees its own types, literals and operators only where it gives them the meaning that
 * they have here. Everything else is opaque, to one of three degrees:
 *
 * <ul>
 *   <li>An opaque <em>call</em> shows its operands. A rule may move {@code upper(name)} and tell
 *       that two of them are equal, but cannot simplify it.
 *   <li>A <em>sealed</em> call shows only the columns that it reads. In {@code n < 1000 AND n * n >
 *       m} the first conjunct guards the second against overflow, so no rule may part them.
 *   <li>An opaque <em>operator</em> shows only its inputs. It stands for an operator that Calcite
 *       lacks, and for any that holds a volatile or partial expression, such as {@code random()} or
 *       {@code a / b}. No rule matches it, so that expression stays where it is.
 * </ul>
 *
 * <p>Calcite knows a column by its position, and Ogive by its identity. A field is named after its
 * column, which on the way back gets its identity again if that is still free. Rules copy and drop
 * names at will, so a name is only a hint: the positions alone decide what a plan means.
 */
@NullMarked
package io.ogive.optimizer.calcite.bridge;

import org.jspecify.annotations.NullMarked;
