package io.ogive.exec.pipeline;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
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

  private final List<Producer> producers;
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation memory;
  private final Semaphore news = new Semaphore(0);
  private long queuedBytes;
  private boolean crowded;
  private volatile boolean closing;

  OrderedGather(List<Operator> workers, List<Type> types, OperatorContext context) {
    this.producers = workers.stream().map(Producer::new).toList();
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  @Override
  public void open() {
    producers.forEach(producer -> producer.operator.open());
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      synchronized (this) {
        // A producer that fails gives its reason before it stops, so no failure passes for an end.
        context.checkCancelled();
        Producer first = firstProducer();
        if (first == null) {
          return null;
        }
        Queued queued = first.queue.poll();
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

  /**
   * The producer whose next batch comes first; of two at one morsel, one that has a batch ready.
   */
  private @Nullable Producer firstProducer() {
    Producer first = null;
    long least = Long.MAX_VALUE;
    for (Producer producer : producers) {
      Queued head = producer.queue.peek();
      if (head == null && producer.exhausted) {
        continue;
      }
      long rank = head == null ? 2 * producer.operator.morsel() + 1 : 2 * head.morsel();
      if (rank < least) {
        least = rank;
        first = producer;
      }
    }
    return first;
  }

  private void startIfIdle(Producer producer) {
    boolean low =
        producer.queue.isEmpty() || (!crowded && producer.queue.size() <= MOST_BATCHES_AHEAD / 2);
    if (low && !producer.running && !producer.exhausted) {
      context.inBackground(() -> fill(producer), () -> stopped(producer));
      producer.running = true;
    }
  }

  private void fill(Producer producer) {
    boolean room = true;
    while (room && !closing) {
      Batch batch = producer.operator.next();
      if (batch == null) {
        synchronized (this) {
          producer.exhausted = true;
        }
        return;
      }
      BatchBuilder copy = new BatchBuilder(types);
      copy.append(batch);
      synchronized (this) {
        producer.queue.add(
            new Queued(copy.build(), producer.operator.morsel(), copy.retainedBytes()));
        account(copy.retainedBytes());
        room = !crowded && producer.queue.size() < MOST_BATCHES_AHEAD;
      }
      news.release();
    }
  }

  /** When the budget refuses, each producer keeps just one batch, as any operator does. */
  private void account(long bytes) {
    queuedBytes += bytes;
    crowded = !memory.tryResize(queuedBytes);
  }

  private void stopped(Producer producer) {
    synchronized (this) {
      producer.running = false;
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
    return producers.stream().anyMatch(producer -> producer.running);
  }

  @Override
  public void close() {
    closing = true;
    while (anyRunning()) {
      awaitNews();
    }
    producers.forEach(producer -> producer.operator.close());
    memory.close();
  }

  private record Queued(Batch batch, long morsel, long bytes) {}

  /** One worker and the batches that it has ready, guarded by the gather's lock. */
  private static final class Producer {
    private final Operator operator;
    private final Queue<Queued> queue = new ArrayDeque<>();
    private boolean running;
    private boolean exhausted;

    Producer(Operator operator) {
      this.operator = operator;
    }
  }
}
