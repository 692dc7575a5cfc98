package io.ogive.exec.join.partitioned;

import io.ogive.core.expression.Column;
import io.ogive.core.join.HeavyKey;
import io.ogive.core.join.JoinKey;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Routes one input of a join to its partitions' queues, on all workers. */
final class ExchangeWriter {
  /** The column in which copies carry their tags. No column of a plan has a negative id. */
  static final Column TAG = new Column(-1, "tag", Type.BIGINT);

  private final HeavyKey.Side side;
  private final RoutingTable routes;
  private final List<Column> kept;
  private final List<Column> layout;
  private final @Nullable ReplicaMatches replicas;
  private final List<Exchange.Queue> queues;
  private final List<List<HeavyKey.Share>> shares;

  /** The rows divided so far on each route. A share of them is exact, whoever routes them. */
  private final AtomicLongArray divided;

  /** With a table of replicas, the queues have the kept columns and then {@link #TAG}. */
  ExchangeWriter(
      HeavyKey.Side side,
      RoutingTable routes,
      List<Column> kept,
      @Nullable ReplicaMatches replicas,
      Exchange exchange) {
    int workers = routes.split().workers();
    List<Column> columns =
        replicas == null ? kept : Stream.concat(kept.stream(), Stream.of(TAG)).toList();
    this.side = side;
    this.routes = routes;
    this.kept = kept;
    this.layout = columns;
    this.replicas = replicas;
    this.queues =
        Stream.generate(() -> exchange.newQueue(Column.types(columns))).limit(workers).toList();
    this.shares =
        IntStream.rangeClosed(workers, routes.anywhere()).mapToObj(routes::shares).toList();
    this.divided = new AtomicLongArray(routes.anywhere() + 1);
  }

  List<Column> layout() {
    return layout;
  }

  Exchange.Queue queue(int partition) {
    return queues.get(partition);
  }

  boolean isEmpty() {
    return queues.stream().allMatch(queue -> queue.rows() == 0);
  }

  /**
   * Consumes an input whose batches have these columns.
   *
   * @param membership whether this is the list of an IN. A row without a match there must know if
   *     the list is empty and if it has a NULL, so every partition gets a row that shows it.
   *     Repeating a row of the list changes no answer.
   */
  void drain(Stage input, List<Column> columns, boolean membership, OperatorContext context) {
    for (Sink sink : context.drain(input, () -> new Sink(columns, membership))) {
      Batch witness = sink.witness;
      if (witness != null) {
        queues.forEach(queue -> queue.add(witness, Selections.identity(1), 1));
      }
    }
  }

  private Column column(JoinKey key) {
    return side == HeavyKey.Side.PROBE ? key.left() : key.right();
  }

  private final class Sink implements Consumer<Batch> {
    private final ColumnPicker keptColumns;
    private final ColumnPicker keyColumns;
    private final long[] hashes = new long[Batch.MAX_ROWS];
    private final long[] scratch = new long[Batch.MAX_ROWS];
    private final long[] tags = new long[replicas == null ? 0 : Batch.MAX_ROWS];
    private final int[] rowRoutes = new int[Batch.MAX_ROWS];

    private final int[][] selections = new int[queues.size()][0];
    private final int[] counts = new int[queues.size()];

    /** The current batch's rows in the order of their routes. */
    private int[] sorted = new int[0];

    private boolean seeksWitness;
    private @Nullable Batch witness;

    Sink(List<Column> columns, boolean membership) {
      this.keptColumns = new ColumnPicker(kept, columns);
      this.keyColumns =
          new ColumnPicker(
              routes.split().keys().stream().map(ExchangeWriter.this::column).toList(), columns);
      this.seeksWitness = membership;
    }

    @Override
    public void accept(Batch input) {
      findRoutes(keyColumns.pick(input));
      Partitioning byRoute =
          Partitioning.of(
              rowRoutes, Selections.identity(input.size()), input.size(), routes.anywhere() + 1);
      sorted = byRoute.rows();
      Arrays.fill(tags, ReplicaMatches.UNCOPIED);
      for (int route = 0; route <= routes.anywhere(); route++) {
        int count = byRoute.end(route) - byRoute.start(route);
        if (count > 0) {
          follow(route, byRoute.start(route), count);
        }
      }
      Batch batch = tagged(keptColumns.pick(input));
      for (int worker = 0; worker < counts.length; worker++) {
        if (counts[worker] > 0) {
          queues.get(worker).add(batch, selections[worker], counts[worker]);
          counts[worker] = 0;
        }
      }
      if (seeksWitness) {
        noteWitness(batch);
      }
    }

    private void findRoutes(Batch key) {
      Hashing.hash(key.columns(), key.size(), hashes, scratch);
      routes.find(hashes, key.size(), rowRoutes);
      for (int column = 0; column < key.columns().size(); column++) {
        long[] nulls =
            routes.split().keys().get(column).nullsMatch() ? null : key.column(column).nulls();
        for (int row = 0; nulls != null && row < key.size(); row++) {
          if (NullBits.get(nulls, row)) {
            rowRoutes[row] = routes.anywhere();
          }
        }
      }
    }

    private void follow(int route, int from, int count) {
      if (route < queues.size()) {
        send(route, from, count);
        return;
      }
      List<HeavyKey.Share> takers = shares.get(route - queues.size());
      boolean copies = routes.copies(route, side);
      if (copies && tryTag(from, count, takers.size())) {
        takers.forEach(share -> send(share.worker(), from, count));
      } else if (copies || routes.isAbandoned(route)) {
        routes.abandon(route);
        send(takers.get(0).worker(), from, count);
      } else {
        divide(takers, divided.getAndAdd(route, count), from, count);
      }
    }

    private boolean tryTag(int from, int count, int copies) {
      if (replicas == null) {
        return true;
      }
      long first = replicas.tryEnter(count, copies);
      if (first == ReplicaMatches.UNCOPIED) {
        return false;
      }
      for (int i = 0; i < count; i++) {
        tags[sorted[from + i]] = first + (long) i * ReplicaMatches.TAG_STEP;
      }
      return true;
    }

    /** Of the first n rows that those before it leave, each worker takes its share rounded down. */
    private void divide(List<HeavyKey.Share> takers, long earlier, int from, int count) {
      int pieces = 0;
      for (HeavyKey.Share share : takers) {
        pieces += share.pieces();
      }
      long before = earlier;
      int remaining = count;
      for (HeavyKey.Share share : takers) {
        long had = before * share.pieces() / pieces;
        int taken = (int) ((before + remaining) * share.pieces() / pieces - had);
        send(share.worker(), from + count - remaining, taken);
        before -= had;
        remaining -= taken;
        pieces -= share.pieces();
      }
    }

    private void send(int worker, int from, int count) {
      int total = counts[worker] + count;
      if (selections[worker].length < total) {
        selections[worker] = Arrays.copyOf(selections[worker], Math.min(Batch.MAX_ROWS, 2 * total));
      }
      System.arraycopy(sorted, from, selections[worker], counts[worker], count);
      counts[worker] = total;
    }

    private Batch tagged(Batch batch) {
      if (replicas == null) {
        return batch;
      }
      List<Vector> columns = new ArrayList<>(batch.columns());
      columns.add(new LongVector(tags, null));
      return new Batch(columns, batch.size());
    }

    /** Keeps a row with a NULL key, or until there is one, any row. */
    private void noteWitness(Batch batch) {
      int last = sorted[batch.size() - 1];
      seeksWitness = rowRoutes[last] != routes.anywhere();
      if (witness == null || !seeksWitness) {
        BatchBuilder row = new BatchBuilder(Column.types(layout));
        row.append(batch, last, 1);
        witness = row.build();
      }
    }
  }
}
