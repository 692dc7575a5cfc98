package io.ogive.exec.aggregate;

import io.ogive.core.type.Values;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The most frequent value: of the sorted values, the first of the longest runs. */
final class Mode implements OrderedAccumulator {
  private @Nullable Object current;
  private long run;
  private @Nullable Object best;
  private long longestRun;

  @Override
  public void add(List<Vector> arguments, int[] selection, int count) {
    for (int i = 0; i < count; i++) {
      Object value = arguments.get(0).get(selection[i]);
      if (value != null) {
        run = current != null && Values.compare(current, value) == 0 ? run + 1 : 1;
        current = value;
        if (run > longestRun) {
          longestRun = run;
          best = value;
        }
      }
    }
  }

  @Override
  public void finish(VectorBuilder results) {
    results.appendValue(best);
    current = null;
    best = null;
    longestRun = 0;
  }
}
