package io.ogive.optimizer.sql.ast;

import io.ogive.core.catalog.IndexDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column or a constraint of CREATE TABLE, or of ALTER TABLE ... ADD. */
public sealed interface TableElement {
  /** A column. Its constraints but these two are elements of their own, and follow it. */
  record ColumnSpec(Identifier name, TypeName type, boolean notNull, @Nullable StoredExpr value)
      implements TableElement {}

  /** CHECK. */
  record Check(@Nullable Identifier name, StoredExpr condition) implements TableElement {}

  /** A PRIMARY KEY or UNIQUE constraint, or an index. */
  record Key(@Nullable Identifier name, List<Identifier> columns, IndexDefinition.Kind kind)
      implements TableElement {}
}
