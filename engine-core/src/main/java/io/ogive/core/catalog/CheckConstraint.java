package io.ogive.core.catalog;

/**
 * A condition that is false for no row of its table.
 *
 * @param sql the text of the condition
 */
public record CheckConstraint(String name, String sql) {}
