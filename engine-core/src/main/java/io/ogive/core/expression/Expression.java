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
        InRows,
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

  <R> R accept(Visitor<R> visitor);

  /**
   * Treats each kind of expression in its own way. It has no default, so a new kind is missed
   * nowhere.
   */
  interface Visitor<R> {
    R visit(Column column);

    R visit(Literal literal);

    R visit(Parameter parameter);

    R visit(Call call);

    R visit(Cast cast);

    R visit(Comparison comparison);

    R visit(And and);

    R visit(Or or);

    R visit(Not not);

    R visit(IsNull test);

    R visit(InList list);

    R visit(InRows list);

    R visit(Case choice);

    R visit(Coalesce coalesce);

    R visit(Let let);
  }
}
