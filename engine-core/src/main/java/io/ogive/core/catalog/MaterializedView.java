package io.ogive.core.catalog;

/**
 * A table that holds the result of a query, as one state of the catalog sees it. {@link
 * Catalog#table} finds the table under the view's name, and {@link Catalog#view} finds nothing.
 *
 * @param definition the query, whose outputs are the table's columns in order
 * @param table where the rows are stored
 * @param current whether the table holds what the query would return now. Only then may it answer
 *     for a query that does not name it. {@link Catalog#version} changes whenever this does.
 */
public record MaterializedView(ViewDefinition definition, TableDefinition table, boolean current) {
  public String name() {
    return definition.name();
  }
}
