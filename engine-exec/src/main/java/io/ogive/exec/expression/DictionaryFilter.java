package io.ogive.exec.expression;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.ResultBuffers;

/** A filter on one text column that tests each dictionary entry once. */
final class DictionaryFilter implements RowFilter {
  private final DictionaryCache memo = new DictionaryCache();
  private final int column;
  private final ResultBuffers slotBuffers;
  private final ResultBuffers rowBuffers;
  private final RowFilter filter;

  DictionaryFilter(CompileScope scope, Column key, Expression condition, boolean wanted) {
    column = scope.indexOf(key);
    slotBuffers = scope.workspace().take();
    rowBuffers = scope.workspace().take();
    filter = new FilterCompiler(scope.memoized()).compile(condition, wanted);
  }

  @Override
  public int filter(Batch input, int[] selection, int count) {
    TextVector text = (TextVector) input.column(column);
    if (!DictionaryCache.suits(text)) {
      return filter.filter(input, selection, count);
    }
    memo.turnTo(text);
    int[] slots = memo.slots(text, input.size(), slotBuffers);
    int[] passes = memo.numbers();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      if (passes[slots[row]] == DictionaryCache.UNKNOWN) {
        learn(input, slots, selection, i, count);
      }
      selection[kept] = row;
      kept += passes[slots[row]];
    }
    return kept;
  }

  /** Tests one row for each new entry in the rest of the selection. */
  private void learn(Batch input, int[] slots, int[] selection, int from, int count) {
    int[] passes = memo.numbers();
    int[] examples = rowBuffers.ints(count);
    int found = 0;
    for (int i = from; i < count; i++) {
      int row = selection[i];
      if (passes[slots[row]] == DictionaryCache.UNKNOWN) {
        passes[slots[row]] = 0;
        examples[found++] = row;
      }
    }
    int passed;
    try {
      passed = filter.filter(input, examples, found);
    } catch (OgiveException failure) {
      memo.forget();
      throw failure;
    }
    for (int i = 0; i < passed; i++) {
      passes[slots[examples[i]]] = 1;
    }
  }
}
