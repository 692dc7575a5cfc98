/**
 * Parses a statement into a {@link io.ogive.optimizer.tree tree}.
 *
 * <p>The grammar is {@code src/main/codegen/Grammar.jj}, and its actions call the builders here.
 * They refuse what is wrong whatever the catalog holds. Where the grammar stops, {@code
 * SyntaxErrors} says why, and {@code MissingFeatures} tells a mistake from SQL that Ogive lacks.
 */
@NullMarked
package io.ogive.optimizer.syntax;

import org.jspecify.annotations.NullMarked;
