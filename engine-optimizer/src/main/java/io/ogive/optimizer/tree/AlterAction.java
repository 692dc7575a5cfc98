package io.ogive.optimizer.tree;

import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;

/** What ALTER TABLE does, as it was written. */
public sealed interface AlterAction {
  /** ADD, of a column or a constraint. */
  record Add(TableElements element, boolean ifNotExists) implements AlterAction {}

  /** DROP COLUMN. */
  record DropColumn(SqlIdentifier column, boolean ifExists) implements AlterAction {}

  /** DROP CONSTRAINT. */
  record DropConstraint(SqlIdentifier name, boolean ifExists) implements AlterAction {}

  /** RENAME TO. */
  record RenameTable(SqlIdentifier name) implements AlterAction {}

  /** RENAME COLUMN. */
  record RenameColumn(SqlIdentifier column, SqlIdentifier name) implements AlterAction {}

  /** DROP NOT NULL, or SET NOT NULL. */
  record SetNullable(SqlIdentifier column, boolean nullable) implements AlterAction {}

  /** SET DEFAULT, or without a value DROP DEFAULT. */
  record SetDefault(SqlIdentifier column, @Nullable Rule value) implements AlterAction {}
}
