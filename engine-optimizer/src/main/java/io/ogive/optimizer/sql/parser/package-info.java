/**
 * Parses a statement into its {@link io.ogive.optimizer.sql.ast syntax tree}, by recursive descent
 * over the tokens of {@link io.ogive.core.text.Lexer}. Precedence and reserved words are
 * PostgreSQL's.
 *
 * <p>The grammar has a class for each subject: statements, definitions, changes, queries, FROM,
 * GROUP BY, operators, operands and calls. They share one {@code Tokens}, and reach each other
 * through {@code Grammar}. A rule matches keywords by their spelling, so a new keyword is not
 * reserved unless {@link io.ogive.optimizer.sql.parser.Keywords} says so.
 *
 * <p>The parser knows nothing of the catalog, and refuses only what no catalog could make right.
 * Where it stops, {@code MissingFeatures} tells a mistake from SQL that Ogive lacks.
 */
@NullMarked
package io.ogive.optimizer.sql.parser;

import org.jspecify.annotations.NullMarked;
