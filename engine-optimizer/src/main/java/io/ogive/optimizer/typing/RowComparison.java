package io.ogive.optimizer.typing;

import io.ogive.core.expression.Comparison;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Spells out a comparison of two rows in comparisons of their fields.
 *
 * @param <T> a node of an expression, typed or not
 * @param fields compares the two fields at a position
 * @param connect joins conditions with AND or OR
 */
public record RowComparison<T>(
    BiFunction<Comparison.Kind, Integer, T> fields, BiFunction<Term.Form, List<T>, T> connect) {
  /** The comparison of rows of the given length, which the first unequal fields decide. */
  public T of(Comparison.Kind kind, int length) {
    return compare(kind, 0, length);
  }

  private T compare(Comparison.Kind kind, int from, int to) {
    if (to - from == 1) {
      return fields.apply(kind, from);
    }
    return switch (kind) {
      case LESS, LESS_OR_EQUAL -> ordered(Comparison.Kind.LESS, kind, from, to);
      case GREATER, GREATER_OR_EQUAL -> ordered(Comparison.Kind.GREATER, kind, from, to);
      default ->
          connect.apply(
              kind == Comparison.Kind.EQUAL || kind == Comparison.Kind.NOT_DISTINCT
                  ? Term.Form.AND
                  : Term.Form.OR,
              IntStream.range(from, to).mapToObj(field -> fields.apply(kind, field)).toList());
    };
  }

  /** Halves the rows, so that long ones make neither a deep expression nor a quadratic one. */
  private T ordered(Comparison.Kind strict, Comparison.Kind kind, int from, int to) {
    int middle = (from + to) / 2;
    T tied =
        connect.apply(
            Term.Form.AND,
            List.of(compare(Comparison.Kind.EQUAL, from, middle), compare(kind, middle, to)));
    return connect.apply(Term.Form.OR, List.of(compare(strict, from, middle), tied));
  }
}
