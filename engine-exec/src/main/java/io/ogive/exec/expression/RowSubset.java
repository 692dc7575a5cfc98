package io.ogive.exec.expression;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;

/** Makes a dense batch of some rows, with only the columns that one expression reads. */
final class RowSubset {
  private final CompileScope scope;
  private final int[] sources;
  private final ResultBuffers[] buffers;

  RowSubset(CompileScope outer, Expression expression) {
    List<Column> columns = List.copyOf(Expressions.columns(expression));
    scope = outer.over(columns);
    sources = new int[columns.size()];
    buffers = new ResultBuffers[columns.size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = outer.indexOf(columns.get(i));
      buffers[i] = outer.workspace().take();
    }
  }

  /** The scope of whatever reads the gathered batches. */
  CompileScope scope() {
    return scope;
  }

  Batch gather(Batch input, int[] selection, int count) {
    List<Vector> columns = new ArrayList<>(sources.length);
    for (int i = 0; i < sources.length; i++) {
      Vector column = input.column(sources[i]);
      columns.add(
          count == input.size() ? column : buffers[i].gatherer().gather(column, selection, count));
    }
    return new Batch(columns, count);
  }
}
