package io.ogive.exec.lookup;

import io.ogive.core.expression.Column;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The phases of several stages, each of which is started when the one before it has ended. */
abstract class Runs implements Stage {
  private final List<Map.Entry<Column, KeyFilter>> restrictions = new ArrayList<>();
  private @Nullable Stage current;

  /** The next stage, or null if there is no more. */
  abstract @Nullable Stage nextRun();

  @Override
  public final void restrict(Column column, KeyFilter filter) {
    restrictions.add(Map.entry(column, filter));
  }

  @Override
  public final boolean nextPhase() {
    while (current == null || !current.nextPhase()) {
      close();
      Stage run = nextRun();
      if (run == null) {
        return false;
      }
      current = run;
      restrictions.forEach(
          restriction -> run.restrict(restriction.getKey(), restriction.getValue()));
    }
    return true;
  }

  @Override
  public final int parallelism() {
    return Objects.requireNonNull(current).parallelism();
  }

  @Override
  public final Operator newWorker(int worker) {
    return Objects.requireNonNull(current).newWorker(worker);
  }

  @Override
  public final void close() {
    Stage run = current;
    current = null;
    if (run != null) {
      run.close();
    }
  }
}
