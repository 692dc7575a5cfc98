package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** A value computed from one row. */
public sealed interface Expression
    permits Column,
        Literal,
        Parameter,
        Call,
        Cast,
        Comparison,
        And,
        Or,
        Not,
        IsNull,
        InList,
        Case,
        Coalesce,
        Let {
  Type type();

  /** The direct subexpressions. */
  default List<Expression> operands() {
    return List.of();
  }

  /** The same expression over other operands, given in the order of {@link #operands}. */
  default Expression withOperands(List<Expression> operands) {
    return this;
  }
}
