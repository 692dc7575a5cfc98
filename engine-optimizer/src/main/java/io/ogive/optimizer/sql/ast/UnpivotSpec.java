package io.ogive.optimizer.sql.ast;

import java.util.List;

/**
 * What an UNPIVOT does to its rows. It repeats each for every source.
 *
 * @param sources each a value, a row of one for each value column, or a star that stands for many
 * @param name the column that says which source a row has
 * @param values the columns that hold the source's values
 */
public record UnpivotSpec(
    List<SelectItem> sources, Identifier name, List<Identifier> values, boolean keepsNulls) {}
