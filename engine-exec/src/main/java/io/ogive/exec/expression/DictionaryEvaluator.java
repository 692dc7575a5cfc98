package io.ogive.exec.expression;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.ResultBuffers;
import java.util.List;

/** An expression of one text column that is computed once for each dictionary entry. */
final class DictionaryEvaluator implements Evaluator {
  /** Remembered results are outside the memory budget, so they stay about as small as a batch. */
  private static final long MOST_RESULT_BYTES = 1 << 20;

  private final DictionaryCache memo = new DictionaryCache();
  private final Type type;
  private final int column;
  private final ResultBuffers slotBuffers;
  private final ResultBuffers buffers;
  private final RowSubset subset;
  private final Evaluator evaluator;
  private VectorBuilder results;

  DictionaryEvaluator(CompileScope scope, Column key, Expression expression) {
    type = expression.type();
    column = scope.indexOf(key);
    slotBuffers = scope.workspace().take();
    buffers = scope.workspace().take();
    subset = new RowSubset(scope.memoized(), expression);
    evaluator = new ValueCompiler(subset.scope()).compile(expression);
    results = VectorBuilder.of(type);
  }

  @Override
  public Vector evaluate(Batch input) {
    int rows = input.size();
    TextVector text = (TextVector) input.column(column);
    if (!DictionaryCache.suits(text)) {
      return evaluator.evaluate(new Batch(List.of(text), rows));
    }
    if (memo.turnTo(text)) {
      results.clear();
    }
    if (results.retainedBytes() > MOST_RESULT_BYTES) {
      memo.forget();
      results = VectorBuilder.of(type);
    }
    int[] slots = memo.slots(text, rows, slotBuffers);
    learn(input, slots);
    int[] numbers = memo.numbers();
    int[] positions = buffers.ints(rows);
    for (int row = 0; row < rows; row++) {
      positions[row] = numbers[slots[row]];
    }
    return buffers.gatherer().gather(results.view(), positions, rows);
  }

  /** Evaluates one row for each new entry, and notes where in the results its value is. */
  private void learn(Batch input, int[] slots) {
    int[] numbers = memo.numbers();
    int[] examples = buffers.ints(input.size());
    int found = 0;
    for (int row = 0; row < input.size(); row++) {
      if (numbers[slots[row]] == DictionaryCache.UNKNOWN) {
        numbers[slots[row]] = results.size() + found;
        examples[found++] = row;
      }
    }
    if (found > 0) {
      try {
        results.append(evaluator.evaluate(subset.gather(input, examples, found)), 0, found);
      } catch (OgiveException failure) {
        memo.forget();
        throw failure;
      }
    }
  }
}
