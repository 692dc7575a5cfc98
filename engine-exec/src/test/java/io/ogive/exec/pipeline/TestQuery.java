package io.ogive.exec.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.memory.MemoryBudget;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.spill.SpillDirectory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A running query for tests of single stages. Closing it checks that nothing stayed reserved. */
public final class TestQuery implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Cancellation cancellation = new Cancellation();
  private final MemoryBudget memory;
  private final QueryContext query;

  public TestQuery(int workers, long memoryLimit, ExpressionCompiler compiler) {
    memory = new MemoryBudget(memoryLimit);
    query =
        new QueryContext(
            new SharedResources(
                memory,
                threads,
                BuiltInFunctions.newRegistry(),
                compiler,
                SpillDirectory.temporary(new BufferPool(1 << 20))),
            Settings.DEFAULTS.with(Settings.THREADS, String.valueOf(workers)),
            cancellation,
            new QueryProfile(true));
  }

  public OperatorContext context() {
    return query.newOperator("Test");
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /** All rows of the stage, boxed, in order. */
  public List<List<Object>> rows(Stage stage, List<Type> types) {
    List<List<Object>> rows = new ArrayList<>();
    try (BatchStream stream = new BatchStream(stage, types, context())) {
      for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
        assertThat(batch.size()).isBetween(1, Batch.MAX_ROWS);
        for (int row = 0; row < batch.size(); row++) {
          rows.add(batch.row(row));
        }
      }
    }
    return rows;
  }

  @Override
  public void close() {
    long leaked = memory.used();
    query.close();
    threads.shutdown();
    assertThat(leaked).as("bytes still reserved").isZero();
  }
}
