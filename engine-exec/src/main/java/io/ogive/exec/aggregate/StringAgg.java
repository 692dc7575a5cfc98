package io.ogive.exec.aggregate;

import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.TextEntryWriter;
import java.util.List;

/** {@code string_agg}. Each value but the first follows its own row's delimiter. */
final class StringAgg implements OrderedAccumulator {
  private final TextEntryWriter text = new TextEntryWriter();
  private boolean empty = true;

  @Override
  public void add(List<Vector> arguments, int[] selection, int count) {
    TextVector values = (TextVector) arguments.get(0);
    TextVector delimiters = (TextVector) arguments.get(1);
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      if (!values.isNull(row)) {
        if (!empty && !delimiters.isNull(row)) {
          text.append(delimiters, row);
        }
        text.append(values, row);
        empty = false;
      }
    }
  }

  @Override
  public void finish(VectorBuilder results) {
    if (empty) {
      results.appendNull();
    } else {
      text.endEntry();
      results.append(text.vector(null), 0, 1);
      text.clear();
      empty = true;
    }
  }
}
