package io.ogive.optimizer.typing;

import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node of an expression does to its operands, before any of them has a type. */
public sealed interface Term {
  /** A literal. One of type VARCHAR was quoted, and may yet become any type. */
  record Constant(Literal literal) implements Term {}

  /** A {@code ?}, counted from 0. */
  record Placeholder(int index) implements Term {}

  /** A scalar function or an operator, by its name in the catalog. */
  record Invocation(String name) implements Term {}

  /** A comparison of two operands. */
  record Compare(Comparison.Kind kind) implements Term {}

  /**
   * Whether the first row compares so with any of the others. The operands are the fields of all
   * the rows.
   */
  record CompareRows(Comparison.Kind kind, int length) implements Term {}

  /** Its operand, with one value per row wherever a select list has this term. */
  record Draw(int id) implements Term {}

  /** A cast. */
  record Conversion(Type type, Cast.Mode mode) implements Term {}

  /** A cast to DECIMAL with no precision, which keeps the digits that its operand has. */
  record ExactConversion(Cast.Mode mode) implements Term {}

  /** Its operand, which the named clause needs to be a BOOLEAN. */
  record Condition(String clause) implements Term {}

  /**
   * Whether the first operand is among the constants or the other operands. The constants are not
   * operands so that a list of any length is one node.
   */
  record In(List<Literal> constants) implements Term {}

  /**
   * A subquery.
   *
   * @param comparison present exactly in {@code operands comparison ANY (query)}
   */
  record Subquery(boolean scalar, Comparison.@Nullable Kind comparison) implements Term {
    public static final Subquery VALUE = new Subquery(true, null);
    public static final Subquery EXISTS = new Subquery(false, null);
  }

  /**
   * A function over a window. Its operands are the arguments, the filter, the partition's keys, the
   * sort keys and the frame's offsets, in that order and as far as it has them.
   */
  record Window(
      String name,
      int arguments,
      AggregateOrder argumentOrder,
      boolean filtered,
      int partitionKeys,
      List<Signature.Direction> order,
      WindowFrame.Unit unit,
      WindowFrame.Kind start,
      WindowFrame.Kind end)
      implements Term {
    /** Whether the last argument is needed only by the rows that have no row at the offset. */
    public boolean hasDefault() {
      return arguments == 3
          && !filtered
          && argumentOrder.equals(AggregateOrder.NONE)
          && (name.equals("lag") || name.equals("lead"));
    }

    /** The same window with only the first arguments. */
    public Window withArguments(int count) {
      return new Window(
          name, count, argumentOrder, filtered, partitionKeys, order, unit, start, end);
    }
  }

  /** The constructs that need nothing but their operands. */
  enum Form implements Term {
    AND,
    OR,
    NOT,
    IS_NULL,
    BETWEEN,
    /** Condition and result in turn, then the ELSE result. */
    SEARCHED_CASE,
    /** The subject, then value and result in turn, then the ELSE result. */
    SIMPLE_CASE,
    COALESCE,
    NULLIF,
    /** Unary plus. */
    POSITIVE,
    /** Several values in parentheses. */
    ROW,
    /** The keyword that stands for a value in INSERT. */
    DEFAULT
  }
}
