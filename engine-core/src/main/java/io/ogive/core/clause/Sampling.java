package io.ogive.core.clause;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How rows are sampled. Each row draws a number from 0 up to 1, which follows from the seed and the
 * row's position alone.
 *
 * @param percent a DOUBLE that reads no column; absent if a number of rows is wanted
 * @param seed likewise a DOUBLE, evaluated once for each run. It is volatile without REPEATABLE
 * @param rowId the position of a stored row; other rows are counted as they come
 * @param draw the column that a reservoir sample adds, by which the operators above it choose
 */
public record Sampling(
    Method method,
    @Nullable Expression percent,
    Expression seed,
    @Nullable Column rowId,
    @Nullable Column draw) {
  /** Which rows are kept. */
  public enum Method {
    /** Each by its own draw. */
    BERNOULLI,
    /** Blocks of neighbours, which share a draw. */
    SYSTEM,
    /** An exact number, with the least draws. */
    RESERVOIR
  }

  public List<Expression> expressions() {
    return percent == null ? List.of(seed) : List.of(percent, seed);
  }

  /** The same with other expressions and columns. */
  public Sampling map(
      UnaryOperator<Expression> values, UnaryOperator<Column> read, UnaryOperator<Column> defined) {
    return new Sampling(
        method,
        percent == null ? null : values.apply(percent),
        values.apply(seed),
        rowId == null ? null : read.apply(rowId),
        draw == null ? null : defined.apply(draw));
  }

  /** The columns of the sampled rows. */
  public List<Column> outputs(List<Column> input) {
    return Stream.concat(input.stream(), Stream.ofNullable(draw)).toList();
  }
}
