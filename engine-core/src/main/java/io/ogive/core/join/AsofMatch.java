package io.ogive.core.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Which right row a left row is joined to. Of those with equal keys that meet the inequality, it is
 * one whose time is nearest.
 *
 * @param kind {@code <}, {@code <=}, {@code >} or {@code >=}, with the left time on its left
 */
public record AsofMatch(
    List<JoinKey> keys, Column leftTime, Comparison.Kind kind, Column rightTime) {
  public Comparison inequality() {
    return new Comparison(kind, leftTime, rightTime);
  }

  /** Whether the right row's time is the later one. */
  public boolean looksAhead() {
    return kind == Comparison.Kind.LESS || kind == Comparison.Kind.LESS_OR_EQUAL;
  }

  /** Whether equal times do not match. */
  public boolean isStrict() {
    return kind == Comparison.Kind.LESS || kind == Comparison.Kind.GREATER;
  }

  /** The same on other columns. */
  public AsofMatch map(UnaryOperator<Column> read) {
    return new AsofMatch(
        keys.stream()
            .map(
                key ->
                    new JoinKey(read.apply(key.left()), read.apply(key.right()), key.nullsMatch()))
            .toList(),
        read.apply(leftTime),
        kind,
        read.apply(rightTime));
  }
}
