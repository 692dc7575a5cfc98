package io.ogive.exec.pipeline;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.memory.MemoryAccount;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one run of one plan node may use. Safe for many threads. */
public final class OperatorContext implements AutoCloseable {
  /** About what a sink needs for the batch in hand: eight vectors of longs. */
  private static final long WORKER_BUFFER_BYTES = 8L * Long.BYTES * Batch.MAX_ROWS;

  private final QueryContext query;
  private final MemoryAccount memory;
  private final OperatorMetrics metrics;
  private final Bindings bindings;

  OperatorContext(
      QueryContext query, MemoryAccount memory, OperatorMetrics metrics, Bindings bindings) {
    this.query = query;
    this.memory = memory;
    this.metrics = metrics;
    this.bindings = bindings;
  }

  public Settings settings() {
    return query.settings();
  }

  /** The most workers that the query may use. */
  public int threads() {
    return settings().get(Settings.THREADS).intValue();
  }

  public FunctionRegistry functions() {
    return query.resources().functions();
  }

  public MemoryAccount memory() {
    return memory;
  }

  /** An empty spill file. It goes when it is closed, and at the latest when the query ends. */
  public SpillFile newSpillFile(List<Type> types) {
    return query.spillSpace().create(types, metrics.pages());
  }

  /**
   * Tells the user something with the outcome of a change. A query's result has gone out by now.
   */
  public void addNotice(String notice) {
    query.profile().addNotice(notice);
  }

  public OperatorMetrics metrics() {
    return metrics;
  }

  /**
   * Throws if the statement was cancelled or another worker failed. Every stage's output is checked
   * already; a long loop that asks no input for a batch calls this itself.
   */
  public void checkCancelled() {
    query.cancellation().check();
  }

  /**
   * The expression with literals for its parameters, outer columns and clock readings, folded
   * again.
   */
  public Expression bind(Expression expression) {
    return bindings.apply(expression, query.compiler());
  }

  /** Binds and compiles. */
  public Evaluator compile(Expression expression, List<Column> layout) {
    return query.compiler().compile(bind(expression), layout);
  }

  /** Binds and compiles. */
  public RowFilter compileFilter(Expression condition, List<Column> layout) {
    return query.compiler().compileFilter(bind(condition), layout);
  }

  /** Binds and evaluates an expression that reads no input. */
  public @Nullable Object evaluate(Expression constant) {
    return query.compiler().evaluateConstant(bind(constant));
  }

  /** The value of an OFFSET or LIMIT clause, if it is present. */
  public OptionalLong rowCount(Expression count, String clause) {
    if (!(evaluate(count) instanceof Long rows)) {
      return OptionalLong.empty();
    }
    if (rows < 0) {
      throw new OgiveException(ErrorCode.INVALID_ARGUMENT, clause + " must not be negative");
    }
    return OptionalLong.of(rows);
  }

  /**
   * Feeds all of a stage's rows, in no particular order, to one sink per worker, and closes the
   * stage. A sink is made when its worker first starts, and lives through all phases.
   *
   * @return the sinks, from none to {@link #threads} of them
   */
  public <S extends Consumer<Batch>> List<S> drain(Stage input, Supplier<S> newSink) {
    return drain(input, this::threads, newSink);
  }

  /**
   * Like {@link #drain}, on no more workers than this operator's memory could give their buffers,
   * which are not reserved.
   */
  public <S extends Consumer<Batch>> List<S> drainWithinMemory(Stage input, Supplier<S> newSink) {
    return drain(input, this::workersWithinMemory, newSink);
  }

  /** How many workers this operator's memory could give their buffers; at least one. */
  public long workersWithinMemory() {
    return Math.max(1, memory.allowance() / WORKER_BUFFER_BYTES);
  }

  private <S extends Consumer<Batch>> List<S> drain(
      Stage input, LongSupplier mostWorkers, Supplier<S> newSink) {
    List<S> sinks = new ArrayList<>();
    try (input) {
      while (input.nextPhase()) {
        List<Operator> workers = newWorkers(input, mostWorkers.getAsLong());
        while (sinks.size() < workers.size()) {
          sinks.add(newSink.get());
        }
        inParallel(workers.size(), worker -> workers.get(worker).drainTo(sinks.get(worker)));
      }
    }
    return sinks;
  }

  /** As many operators for a stage's current phase as it and the query can use. */
  public List<Operator> newWorkers(Stage stage) {
    return newWorkers(stage, threads());
  }

  private List<Operator> newWorkers(Stage stage, long most) {
    int count = (int) Math.max(1, Math.min(most, Math.min(threads(), stage.parallelism())));
    return IntStream.range(0, count).mapToObj(stage::newWorker).toList();
  }

  /** Runs tasks 0 to {@code count} - 1, each once, on the query's workers. */
  public void forEachTask(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    inParallel(
        Math.min(count, threads()),
        worker -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            checkCancelled();
            task.accept(index);
          }
        });
  }

  /**
   * Runs the body once per worker, worker 0 on this thread, and returns when all have ended. A
   * failure cancels the statement, and is thrown here.
   */
  public void inParallel(int workers, IntConsumer body) {
    Semaphore ended = new Semaphore(0);
    int started = 0;
    try {
      for (int worker = 1; worker < workers; worker++) {
        int index = worker;
        inBackground(() -> body.accept(index), ended::release);
        started++;
      }
      if (workers > 0) {
        body.accept(0);
      }
    } catch (RuntimeException | Error failure) {
      query.cancellation().cancel(failure);
    }
    int running = started;
    await(() -> WorkerPool.acquire(ended, running));
    checkCancelled();
  }

  /** Runs work on another thread. A failure cancels the statement before {@code atEnd} runs. */
  void inBackground(Runnable work, Runnable atEnd) {
    query
        .resources()
        .threads()
        .execute(
            () -> {
              try {
                query.cancellation().run(() -> query.profile().charge(metrics, work));
              } catch (RuntimeException | Error failure) {
                query.cancellation().cancel(failure);
              } finally {
                atEnd.run();
              }
            });
  }

  /** Runs a wait, whose time is charged to no operator. */
  void await(Runnable wait) {
    query.profile().charge(null, wait);
  }

  Cancellation cancellation() {
    return query.cancellation();
  }

  /** Gives back whatever the operator still holds. */
  @Override
  public void close() {
    metrics.notePeakBytes(memory.peak());
    memory.close();
    query.forget(this);
  }
}
