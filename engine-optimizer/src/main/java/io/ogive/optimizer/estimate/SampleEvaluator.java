package io.ogive.optimizer.estimate;

import com.google.common.collect.Maps;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.statistics.RowSample;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Runs expressions over a table's sample. One that fails on some row there gives nothing: the query
 * may never reach that row.
 */
final class SampleEvaluator {
  private final RowSample sample;
  private final Map<Column, Integer> ordinals;
  private final ExpressionCompiler compiler;

  SampleEvaluator(RowSample sample, Map<Column, Integer> ordinals, ExpressionCompiler compiler) {
    this.sample = sample;
    this.ordinals = ordinals;
    this.compiler = compiler;
  }

  int ordinal(Column column) {
    return Objects.requireNonNull(ordinals.get(column));
  }

  /** Whether the expression's value follows from a row of the table alone. */
  boolean canEvaluate(Expression expression) {
    return Expressions.isDeterministic(expression)
        && !Expressions.anyMatch(expression, Parameter.class::isInstance)
        && ordinals.keySet().containsAll(Expressions.columns(expression));
  }

  /** Those of some ascending sample rows for which the condition is true. */
  Optional<int[]> filter(Expression condition, int[] rows) {
    List<Column> layout = List.copyOf(Expressions.columns(condition));
    int[] passing = new int[rows.length];
    int[] selection = new int[Math.min(rows.length, Batch.MAX_ROWS)];
    int found = 0;
    try {
      RowFilter filter = compiler.compileFilter(condition, layout);
      for (int next = 0; next < rows.length; ) {
        int batch = rows[next] / Batch.MAX_ROWS;
        int first = batch * Batch.MAX_ROWS;
        int end = Arrays.binarySearch(rows, first + Batch.MAX_ROWS);
        int count = (end < 0 ? -end - 1 : end) - next;
        shift(rows, next, count, -first, selection, 0);
        next += count;
        count = filter.filter(columnsOf(batch, layout), selection, count);
        shift(selection, 0, count, first, passing, found);
        found += count;
      }
    } catch (OgiveException failure) {
      return Optional.empty();
    }
    return Optional.of(Arrays.copyOf(passing, found));
  }

  private static void shift(int[] rows, int from, int count, int by, int[] target, int at) {
    for (int i = 0; i < count; i++) {
      target[at + i] = rows[from + i] + by;
    }
  }

  /** How many rows of a batch with these columns meet the condition. */
  OptionalInt count(Expression condition, List<Column> layout, Batch rows) {
    int[] selection = new int[rows.size()];
    Arrays.setAll(selection, row -> row);
    try {
      return OptionalInt.of(
          compiler.compileFilter(condition, layout).filter(rows, selection, rows.size()));
    } catch (OgiveException failure) {
      return OptionalInt.empty();
    }
  }

  /** The hash of the expression's value in every sample row. */
  Optional<long[]> hashes(Expression expression) {
    List<Column> layout = List.copyOf(Expressions.columns(expression));
    long[] hashes = new long[sample.size()];
    long[] part = new long[Math.min(hashes.length, Batch.MAX_ROWS)];
    try {
      Evaluator evaluator = compiler.compile(expression, layout);
      for (int batch = 0; batch < sample.batches().size(); batch++) {
        Batch input = columnsOf(batch, layout);
        Hashing.hash(evaluator.evaluate(input), input.size(), part);
        System.arraycopy(part, 0, hashes, batch * Batch.MAX_ROWS, input.size());
      }
    } catch (OgiveException failure) {
      return Optional.empty();
    }
    return Optional.of(hashes);
  }

  /** Whether the condition is true for the row of NULLs with which an outer join pads. */
  boolean passesNulls(Expression condition) {
    try {
      Expression padded =
          Expressions.substitute(
              condition,
              Maps.toMap(
                  Expressions.columns(condition), column -> new Literal(column.type(), null)));
      return Objects.equals(compiler.evaluateConstant(padded), Literal.TRUE.value());
    } catch (OgiveException failure) {
      return false;
    }
  }

  private Batch columnsOf(int index, List<Column> layout) {
    Batch batch = sample.batches().get(index);
    return new Batch(
        layout.stream().map(column -> batch.column(ordinal(column))).toList(), batch.size());
  }
}
