package io.ogive.optimizer.sql.ast;

import io.ogive.core.error.SqlPosition;
import org.jspecify.annotations.Nullable;

/** An item of a select list. */
public sealed interface SelectItem {
  /** {@code *} or {@code table.*}. */
  record Star(@Nullable QualifiedName table, SqlPosition position) implements SelectItem {}

  /** {@code value [AS alias]}. */
  record Value(Expr value, @Nullable Identifier alias) implements SelectItem {}
}
