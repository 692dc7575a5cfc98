package io.ogive.core.catalog;

import java.util.List;

/**
 * A view.
 *
 * @param columns its columns, as they were resolved when it was created
 * @param sql the text of its query
 * @param dependencies the tables and views that the query names
 */
public record ViewDefinition(
    String name, List<ColumnDefinition> columns, String sql, List<String> dependencies) {}
