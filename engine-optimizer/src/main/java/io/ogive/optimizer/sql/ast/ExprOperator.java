package io.ogive.optimizer.sql.ast;

import io.ogive.core.expression.Comparison;
import java.util.List;

/** What an {@link Expr.Operation} does to its operands, before any of them has a type. */
public sealed interface ExprOperator {
  /** A scalar function that has syntax of its own, such as {@code +} or TRIM, by its name. */
  record Function(String name) implements ExprOperator {
    public static final String FIELD = "struct_extract";
    public static final String SUBSCRIPT = "[]";
    public static final String SLICE = "array_slice";
  }

  /** Whether the first operand compares so with some element of the second. */
  record CompareAny(Comparison.Kind kind) implements ExprOperator {}

  /** A struct of the operands. */
  record Struct(List<String> names) implements ExprOperator {}

  /** A comparison of two operands. */
  record Compare(Comparison.Kind kind) implements ExprOperator {}

  /**
   * Whether the first row compares so with any of the others. The operands are the fields of all
   * the rows.
   */
  record CompareRows(Comparison.Kind kind, int length) implements ExprOperator {}

  /** The constructs that need nothing but their operands. */
  enum Form implements ExprOperator {
    AND,
    OR,
    NOT,
    IS_NULL,
    /** The operand of IS TRUE, IS FALSE or IS UNKNOWN, which must be a BOOLEAN. */
    TRUTH,
    BETWEEN,
    /** The subject, then the items of its list. */
    IN,
    /** Condition and result in turn, then the ELSE result. */
    SEARCHED_CASE,
    /** The subject, then value and result in turn, then the ELSE result. */
    SIMPLE_CASE,
    COALESCE,
    NULLIF,
    /** The elements. */
    ARRAY,
    /** Unary plus. */
    POSITIVE
  }
}
