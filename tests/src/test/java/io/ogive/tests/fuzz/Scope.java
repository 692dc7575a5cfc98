package io.ogive.tests.fuzz;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an expression may refer to.
 *
 * @param outer the columns of enclosing queries
 * @param ungrouped what aggregates read, or null where there may be none
 * @param budget how many rows a subquery may read each time that it runs; 0 forbids subqueries
 */
record Scope(
    List<Field> local, List<Field> outer, List<Table> tables, Scope ungrouped, long budget) {
  static Scope of(List<Table> tables, long budget) {
    return new Scope(List.of(), List.of(), tables, null, budget);
  }

  /** The scope in which a subquery starts. It cannot see a grouped expression. */
  Scope nested() {
    List<Field> visible =
        Stream.concat(local.stream(), outer.stream())
            .filter(field -> !field.name().contains("("))
            .toList();
    return new Scope(List.of(), visible, tables, null, budget);
  }

  /** The scope of an expression that is computed for so many rows of these columns. */
  Scope over(List<Field> columns, long rows) {
    return new Scope(columns, outer, tables, null, budget / Math.max(1, rows));
  }

  Scope groupedBy(List<Field> keys) {
    return new Scope(keys, outer, tables, this, budget);
  }

  Scope withBudget(long rows) {
    return new Scope(local, outer, tables, ungrouped, rows);
  }

  Scope uncorrelated() {
    return new Scope(local, List.of(), tables, ungrouped, budget);
  }

  Scope with(Table table) {
    // A CTE is listed twice, so that it is often read, and often more than once.
    return new Scope(
        local,
        outer,
        Stream.concat(Stream.of(table, table), tables.stream()).toList(),
        ungrouped,
        budget);
  }
}
