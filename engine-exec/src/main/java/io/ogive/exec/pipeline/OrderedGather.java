package io.ogive.exec.pipeline;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs several workers ahead of one consumer, and merges their batches by morsel.
 *
 * <p>A worker that is far enough ahead gives its thread back, and is started again when the
 * consumer catches up. So a result that nobody reads holds no thread.
 */
final class OrderedGather implements Operator {
  /** About one morsel, so that a worker can finish its own while the consumer reads another's. */
  private static final int MOST_BATCHES_AHEAD = 32;

  /** How often the consumer looks whether a silent worker has moved past the batches that wait. */
  private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

  private final List<MorselQueue<Queued>> producers;
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation memory;
  private final Semaphore news = new Semaphore(0);
  private final Set<MorselQueue<Queued>> running = new HashSet<>();
  private long queuedBytes;
  private boolean crowded;
  private volatile boolean closing;

  OrderedGather(List<Operator> workers, List<Type> types, OperatorContext context) {
    this.producers = workers.stream().map(MorselQueue<Queued>::new).toList();
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  @Override
  public void open() {
    producers.forEach(producer -> producer.operator().open());
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      synchronized (this) {
        // A producer that fails gives its reason before it stops, so no failure passes for an end.
        context.checkCancelled();
        Queued queued = MorselQueue.pollEarliest(producers);
        if (queued == null
            && producers.stream().allMatch(each -> each.isExhausted() && each.size() == 0)) {
          return null;
        }
        if (queued != null) {
          account(-queued.bytes());
        }
        producers.forEach(this::startIfIdle);
        if (queued != null) {
          return queued.batch();
        }
      }
      awaitNews();
    }
  }

  private void startIfIdle(MorselQueue<Queued> producer) {
    boolean low = producer.size() == 0 || (!crowded && producer.size() <= MOST_BATCHES_AHEAD / 2);
    if (low && !running.contains(producer) && !producer.isExhausted()) {
      context.inBackground(() -> fill(producer), () -> stopped(producer));
      running.add(producer);
    }
  }

  private void fill(MorselQueue<Queued> producer) {
    boolean room = true;
    while (room && !closing) {
      Batch batch = producer.operator().next();
      if (batch == null) {
        synchronized (this) {
          producer.exhaust();
        }
        return;
      }
      BatchBuilder copy = new BatchBuilder(types);
      copy.append(batch);
      synchronized (this) {
        producer.add(new Queued(copy.build(), copy.retainedBytes()));
        account(copy.retainedBytes());
        room = !crowded && producer.size() < MOST_BATCHES_AHEAD;
      }
      news.release();
    }
  }

  /** When the budget refuses, each producer keeps just one batch, as any operator does. */
  private void account(long bytes) {
    queuedBytes += bytes;
    crowded = !memory.tryResize(queuedBytes);
  }

  private void stopped(MorselQueue<Queued> producer) {
    synchronized (this) {
      running.remove(producer);
    }
    news.release();
  }

  private void awaitNews() {
    context.await(
        () -> {
          if (Uninterruptibles.tryAcquireUninterruptibly(news, POLL_INTERVAL)) {
            news.drainPermits();
          }
        });
  }

  private synchronized boolean anyRunning() {
    return !running.isEmpty();
  }

  @Override
  public void close() {
    closing = true;
    while (anyRunning()) {
      awaitNews();
    }
    producers.forEach(producer -> producer.operator().close());
    memory.close();
  }

  private record Queued(Batch batch, long bytes) {}
}
