package io.ogive.optimizer.sql.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What ALTER TABLE does. */
public sealed interface AlterAction {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of action. */
  interface Visitor<R> {
    R visit(Add action);

    R visit(DropColumn action);

    R visit(DropConstraint action);

    R visit(RenameTable action);

    R visit(RenameColumn action);

    R visit(SetNullable action);

    R visit(SetDefault action);
  }

  /** ADD, of a constraint, or of a column with its constraints. */
  record Add(List<TableElement> elements, boolean ifNotExists) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP COLUMN. */
  record DropColumn(Identifier column, boolean ifExists) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP CONSTRAINT. */
  record DropConstraint(Identifier name, boolean ifExists) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** RENAME TO. */
  record RenameTable(QualifiedName name) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** RENAME COLUMN. */
  record RenameColumn(Identifier column, Identifier name) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP NOT NULL, or SET NOT NULL. */
  record SetNullable(Identifier column, boolean nullable) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET DEFAULT, or without a value DROP DEFAULT. */
  record SetDefault(Identifier column, @Nullable StoredExpr value) implements AlterAction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
