package io.ogive.exec.join.partitioned;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import io.ogive.core.expression.Column;
import io.ogive.core.join.HeavyKey.Side;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.hash.HashJoinStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link PartitionedJoin}. It routes both inputs before its one phase, in which workers take
 * partitions until none is left, so any number of workers will do.
 */
public final class PartitionedJoinStage implements Stage {
  /**
   * A partition that spills needs up to 2 MiB of write buffers, and room for a table beside them.
   */
  private static final long BYTES_PER_WORKER = 8 << 20;

  private final PlanNode node;
  private final PartitionedJoin join;
  private final JoinSpec spec;
  private final Stage left;
  private final Stage right;
  private final OperatorContext context;
  private final Exchange exchange;
  private final ReplicaMatches replicas;

  /** The side that the join judges by its matches, if any of its rows are to be copied. */
  private final @Nullable Side tagged;

  private final ExchangeWriter probe;
  private final ExchangeWriter build;
  private final AtomicInteger nextPartition = new AtomicInteger();
  private boolean started;

  public PartitionedJoinStage(
      PlanNode node, PartitionedJoin join, Stage left, Stage right, OperatorContext context) {
    this.node = node;
    this.join = join;
    this.spec = JoinSpec.of(node, join.local());
    this.left = left;
    this.right = right;
    this.context = context;
    this.exchange = new Exchange(context);
    this.replicas = new ReplicaMatches(context.memory().newReservation());
    boolean tagsProbe = spec.judgesLeft() && divides(join, Side.BUILD);
    boolean tagsBuild = spec.judgesRight() && divides(join, Side.PROBE);
    checkArgument(!tagsProbe || !spec.judgesRight(), "a full join divides only its probe side");
    this.tagged = tagsProbe ? Side.PROBE : tagsBuild ? Side.BUILD : null;
    RoutingTable routes = new RoutingTable(join.split());
    this.probe =
        new ExchangeWriter(Side.PROBE, routes, spec.left(), tagsProbe ? replicas : null, exchange);
    this.build =
        new ExchangeWriter(Side.BUILD, routes, spec.right(), tagsBuild ? replicas : null, exchange);
    context.metrics().addPartitionRows(join.split().workers() - 1, 0);
  }

  private static boolean divides(PartitionedJoin join, Side side) {
    return join.split().heavyKeys().stream().anyMatch(key -> key.divided() == side);
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    started = true;
    // The tagged side goes first, so that the other knows of any key that the table of replicas had
    // no room
    // for.
    if (tagged == Side.PROBE) {
      routeProbe();
    }
    build.drain(right, node.input(1).outputs(), spec.membership(), context);
    if (build.isEmpty() && !spec.keepsUnmatchedLeft()) {
      return false;
    }
    if (tagged != Side.PROBE) {
      routeProbe();
    }
    replicas.open();
    return true;
  }

  private void routeProbe() {
    probe.drain(left, node.input(0).outputs(), false, context);
  }

  @Override
  public int parallelism() {
    return (int)
        Longs.constrainToRange(
            context.memory().allowance() / BYTES_PER_WORKER, 1, join.split().workers());
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker();
  }

  private Stage joinOf(int partition) {
    Exchange.Queue probeRows = probe.queue(partition);
    Exchange.Queue buildRows = build.queue(partition);
    context.metrics().addPartitionRows(partition, probeRows.rows() + buildRows.rows());
    List<PlanNode> inputs = List.of(input(0, probe, probeRows), input(1, build, buildRows));
    PlanNode local = new PlanNode(join.local(), inputs, localOutputs(), node.estimate());
    return new HashJoinStage(local, join.local(), probeRows, buildRows, context);
  }

  private PlanNode input(int index, ExchangeWriter splitter, Exchange.Queue queue) {
    Estimate rows = Estimate.ofRows((double) queue.rows());
    return new PlanNode(node.input(index).operation(), List.of(), splitter.layout(), rows);
  }

  /** The join's outputs, and then those that {@link ReplicaMerger#reconcile} needs. */
  private List<Column> localOutputs() {
    List<Column> outputs = new ArrayList<>(node.outputs());
    if (tagged != null) {
      outputs.add(ExchangeWriter.TAG);
      if (spec.returnsPairs()) {
        JoinKey key = join.split().keys().get(0);
        outputs.add(tagged == Side.PROBE ? key.right() : key.left());
      }
    }
    return outputs;
  }

  @Override
  public void close() {
    try (exchange;
        replicas;
        right) {
      left.close();
    }
  }

  private final class Worker implements Operator {
    private final @Nullable ReplicaMerger replicaMerger =
        tagged == null ? null : new ReplicaMerger(join.local(), node.outputs(), replicas);
    private @Nullable PhasedReader reader;
    private int partition;
    private long rows;

    @Override
    public @Nullable Batch next() {
      while (true) {
        if (reader == null) {
          partition = nextPartition.getAndIncrement();
          if (partition >= join.split().workers()) {
            return null;
          }
          reader = new PhasedReader(joinOf(partition));
        }
        Batch batch = reader.next();
        if (batch == null) {
          close();
          continue;
        }
        // Counted before copies are reconciled, since which of them survives is a race.
        rows += batch.size();
        Batch result = replicaMerger == null ? batch : replicaMerger.reconcile(batch);
        if (result.size() > 0) {
          return result;
        }
      }
    }

    @Override
    public void close() {
      PhasedReader ended = reader;
      reader = null;
      if (ended != null) {
        context.metrics().addPartitionRows(partition, rows);
        rows = 0;
        ended.close();
      }
    }
  }
}
