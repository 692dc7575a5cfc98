package io.ogive.core.catalog;

import java.util.Map;
import java.util.OptionalLong;

/**
 * A table that holds the result of a query, as one state of the catalog sees it. {@link
 * Catalog#table} finds the table under the view's name, and {@link Catalog#view} finds nothing.
 * {@link Catalog#version} changes whenever any of this does.
 *
 * @param definition the query, whose outputs are the table's columns in order
 * @param table where the rows are stored
 * @param grownFrom if the status is {@link Status#APPENDED}, the rows that each table which has
 *     grown had at the last refresh, by its {@link Names#key}
 */
public record MaterializedView(
    ViewDefinition definition, TableDefinition table, Status status, Map<String, Long> grownFrom) {
  /** How the stored rows stand to the query. */
  public enum Status {
    /** Every table below it holds exactly the rows that it held at the last refresh. */
    CURRENT,
    /** Its own tables are as they were, but one is a materialized view that is not current. */
    SOURCE_STALE,
    /** Its tables have gained rows, and have lost none. */
    APPENDED,
    /** A table has lost a row, as it also does in an UPDATE, or a view has another query. */
    CHANGED,
    /** It was last created or refreshed WITH NO DATA, and cannot be read. */
    UNPOPULATED;

    /** As users see it, such as "source stale". */
    @Override
    public String toString() {
      return Names.key(name()).replace('_', ' ');
    }
  }

  public String name() {
    return definition.name();
  }

  /** Whether the table may answer for a query that does not name it. */
  public boolean current() {
    return status == Status.CURRENT;
  }

  /** How many of a table's first rows the view has seen, if more have been appended. */
  public OptionalLong knownRows(TableDefinition base) {
    Long rows = grownFrom.get(Names.key(base.name()));
    return rows == null ? OptionalLong.empty() : OptionalLong.of(rows);
  }
}
