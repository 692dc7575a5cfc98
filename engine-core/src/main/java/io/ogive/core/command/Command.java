package io.ogive.core.command;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.plan.PlanNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a session does to carry out one statement. */
public sealed interface Command {
  /**
   * Returns the rows of a plan.
   *
   * @param columns the name, type and nullability of each of the plan's outputs
   */
  record Query(PlanNode plan, List<ColumnDefinition> columns) implements Command {}

  /** Appends the rows of a plan whose outputs have the table's types, in the table's order. */
  record Insert(String table, PlanNode rows) implements Command {}

  /**
   * Creates a table.
   *
   * @param rows for CREATE TABLE AS, a plan as in {@link Insert}
   */
  record CreateTable(TableDefinition table, OnExisting onExisting, @Nullable PlanNode rows)
      implements Command {}

  /** Creates a view. */
  record CreateView(ViewDefinition view, OnExisting onExisting) implements Command {}

  /** Drops tables or views, and with {@code cascade} the views that depend on them. */
  record Drop(ObjectKind kind, List<String> names, boolean ifExists, boolean cascade)
      implements Command {}

  /** Shows the plan of a statement that has one, and with {@code analyze} runs it as well. */
  record Explain(Command statement, boolean analyze, ExplainFormat format) implements Command {}

  /** Changes a setting; a null value is RESET. */
  record SetSetting(String name, @Nullable String value) implements Command {}

  /** Shows a setting; a null name is SHOW ALL. */
  record ShowSetting(@Nullable String name) implements Command {}

  /** Lists the tables and views. */
  record ShowTables() implements Command {}

  /** Moves everything in the log into the database file. */
  record Checkpoint() implements Command {}

  /** What CREATE does if the name is taken. */
  enum OnExisting {
    FAIL,
    /** IF NOT EXISTS. */
    SKIP,
    /** OR REPLACE. */
    REPLACE
  }

  /** What DROP drops. */
  enum ObjectKind {
    TABLE,
    VIEW
  }

  /** How EXPLAIN prints. */
  enum ExplainFormat {
    TEXT,
    JSON
  }
}
