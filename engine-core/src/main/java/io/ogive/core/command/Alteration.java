package io.ogive.core.command;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.plan.PlanNode;
import org.jspecify.annotations.Nullable;

/** One step of ALTER TABLE. Its plans read the table as it was before the first step. */
public sealed interface Alteration {
  /** Fails the statement if the plan gives any row. */
  record RejectRows(PlanNode rows, ErrorCode code, String problem) implements Alteration {}

  /** Changes names, defaults or constraints. */
  record Redefine(TableDefinition table) implements Alteration {}

  /** Adds a last column, in which every row has the boxed value. */
  record AddColumn(ColumnDefinition column, @Nullable Object value) implements Alteration {}

  /** Drops the column at a position. */
  record DropColumn(int ordinal) implements Alteration {}

  /** Builds the index of a new key from the rows as they are by then. */
  record AddKey(IndexDefinition index) implements Alteration {}

  /** Drops a key with its index. */
  record DropKey(String name) implements Alteration {}

  /** Rewrites the rows, for a new column whose default differs from row to row. */
  record Fill(PlanNode update) implements Alteration {}

  /**
   * Sets a new column to its default in every row, widening it as that needs. Widening rewrites the
   * rows while they are still NULL, so only then is it made NOT NULL.
   */
  record FillWidening(ColumnDefinition column) implements Alteration {}
}
