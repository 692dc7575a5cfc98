package io.ogive.core.plan;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Changes a table by the rows of its input, and then returns one row for each that it wrote. These
 * rows have no columns, so a statement only counts them.
 *
 * @param keys for {@link Kind#INSERT_OR_IGNORE}, the keys that a row must not repeat
 * @param assigned for {@link Kind#UPDATE_COLUMNS}, the positions of the columns that change
 */
public record TableWrite(
    Kind kind,
    String table,
    CheckConstraints checks,
    List<IndexDefinition> keys,
    List<Integer> assigned)
    implements Operation {
  /** What is done with a row of the input. */
  public enum Kind {
    /** It has the table's types, in the table's order, and is appended. */
    INSERT,
    /** ON CONFLICT DO NOTHING: the same, unless it repeats a key of an earlier row. */
    INSERT_OR_IGNORE,
    /** It ends with the id of the row that it replaces. */
    UPDATE,
    /** It has new values for some columns that are in no index, and then their row's id. */
    UPDATE_COLUMNS,
    /** ON CONFLICT DO UPDATE: like UPDATE, but it is appended if that id is NULL. */
    UPSERT,
    /** Its one column is the id of a row to delete. */
    DELETE
  }

  public TableWrite(Kind kind, String table, CheckConstraints checks) {
    this(kind, table, checks, List.of(), List.of());
  }

  /** The plan that writes these rows. Writing costs the same after any plan, and is not counted. */
  public PlanNode of(PlanNode rows) {
    double cost = rows.estimate().totalCost();
    return new PlanNode(
        this, List.of(rows), List.of(), new Estimate(rows.estimate().rows(), cost, cost, ""));
  }

  @Override
  public String name() {
    return switch (kind) {
      case INSERT, INSERT_OR_IGNORE, UPSERT -> "Insert";
      case UPDATE, UPDATE_COLUMNS -> "Update";
      case DELETE -> "Delete";
    };
  }

  @Override
  public Details details() {
    String onConflict =
        switch (kind) {
          case INSERT_OR_IGNORE -> "do nothing";
          case UPSERT -> "do update";
          case INSERT, UPDATE, UPDATE_COLUMNS, DELETE -> null;
        };
    return new Details()
        .with("table", table)
        .with("onConflict", onConflict)
        .with("writes", kind == Kind.UPDATE_COLUMNS ? "changed columns" : null)
        .with("checks", List.copyOf(checks.conditions().keySet()));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
