package io.ogive.optimizer.sql.ast;

import com.google.common.collect.Lists;
import io.ogive.core.error.SqlPosition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a select list. */
public sealed interface SelectItem {
  /** The expressions that are written in it. */
  List<Expr> expressions();

  /** {@code *} or {@code table.*}, with the lists of its EXCLUDE, REPLACE and RENAME. */
  record Star(
      @Nullable QualifiedName table,
      List<QualifiedName> excluded,
      List<Replacement> replaced,
      List<Renaming> renamed,
      SqlPosition position)
      implements SelectItem {
    public static Star all(SqlPosition position) {
      return excluding(List.of(), position);
    }

    public static Star excluding(List<QualifiedName> columns, SqlPosition position) {
      return new Star(null, columns, List.of(), List.of(), position);
    }

    @Override
    public List<Expr> expressions() {
      return Lists.transform(replaced, Replacement::value);
    }
  }

  /** {@code value AS column} in REPLACE. */
  record Replacement(Expr value, Identifier column) {}

  /** {@code column AS name} in RENAME. */
  record Renaming(QualifiedName column, Identifier name) {}

  /** {@code value [AS alias]}. */
  record Value(Expr value, @Nullable Identifier alias) implements SelectItem {
    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }
  }
}
