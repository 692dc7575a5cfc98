package io.ogive.core.clause;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One window function or aggregate of a window.
 *
 * @param arguments of the function's parameter types
 * @param filter a BOOLEAN column that must be true for a row to count in an aggregate
 */
public record WindowCall(
    Column output,
    Signature function,
    List<Column> arguments,
    @Nullable Column filter,
    WindowFrame frame) {
  /** A call with no arguments. */
  public WindowCall(Column output, Signature function) {
    this(output, function, List.of(), null, WindowFrame.DEFAULT);
  }

  /** Whether it is {@code row_number}. */
  public boolean numbersRows() {
    return function.name().equals("row_number");
  }

  /** Whether it is {@code rank}. */
  public boolean ranksRows() {
    return function.name().equals("rank");
  }

  /** The arguments, and then the filter if there is one. */
  public List<Column> inputs() {
    return Stream.concat(arguments.stream(), Stream.ofNullable(filter)).toList();
  }

  /** The same call on other columns, and into another. */
  public WindowCall map(UnaryOperator<Column> read, UnaryOperator<Column> defined) {
    return new WindowCall(
        defined.apply(output),
        function,
        arguments.stream().map(read).toList(),
        filter == null ? null : read.apply(filter),
        frame);
  }

  @Override
  public String toString() {
    return function.name()
        + function.reorder(arguments).stream()
            .map(Column::name)
            .collect(Collectors.joining(", ", "(", ")"))
        + (function.has(Signature.Trait.IGNORES_NULLS) ? " IGNORE NULLS" : "")
        + (filter == null ? "" : " FILTER (WHERE " + filter + ")")
        + (frame.equals(WindowFrame.DEFAULT) ? "" : " " + frame);
  }
}
