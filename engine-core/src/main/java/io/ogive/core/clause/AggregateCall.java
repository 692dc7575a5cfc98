package io.ogive.core.clause;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate of a grouping.
 *
 * @param arguments of the function's parameter types; none for {@code count(*)}
 * @param filter a BOOLEAN column that must be true for a row to count
 */
public record AggregateCall(
    Column output,
    Signature function,
    List<Column> arguments,
    boolean distinct,
    @Nullable Column filter) {
  /** The arguments, and then the filter if there is one. */
  public List<Column> inputs() {
    return Stream.concat(arguments.stream(), Stream.ofNullable(filter)).toList();
  }

  /** How the rows of a group are sorted for it. */
  public List<SortKey> order() {
    return SortKey.of(function, arguments);
  }

  @Override
  public String toString() {
    String names =
        function.reorder(arguments).stream().map(Column::name).collect(Collectors.joining(", "));
    return function.name()
        + (distinct ? "(DISTINCT " : "(")
        + (arguments.isEmpty() ? "*" : names)
        + (filter == null ? ")" : ") FILTER (WHERE " + filter + ")");
  }

  /** The same call on other columns, and into another. */
  public AggregateCall map(UnaryOperator<Column> read, UnaryOperator<Column> defined) {
    return new AggregateCall(
        defined.apply(output),
        function,
        arguments.stream().map(read).toList(),
        distinct,
        filter == null ? null : read.apply(filter));
  }
}
