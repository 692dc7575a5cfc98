package io.ogive.exec.join.index;

import io.ogive.core.expression.Column;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The phases of several stages, each of which is started when the one before it has ended. */
abstract class StageSequence implements Stage {
  private final List<Map.Entry<Column, RuntimeFilter>> runtimeFilters = new ArrayList<>();
  private @Nullable Stage current;

  /** The next stage, or null if there is no more. */
  abstract @Nullable Stage nextRun();

  @Override
  public final void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    runtimeFilters.add(Map.entry(column, filter));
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
      runtimeFilters.forEach(
          offered -> run.pushRuntimeFilter(offered.getKey(), offered.getValue()));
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
