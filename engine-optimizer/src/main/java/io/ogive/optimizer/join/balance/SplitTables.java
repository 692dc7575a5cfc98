package io.ogive.optimizer.join.balance;

import io.ogive.core.join.HeavyKey;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.SplitTable;
import io.ogive.core.setting.LoadBalancing;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.balance.KeyLoads.KeyLoad;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the split tables of partitioned joins. */
public final class SplitTables {
  /** Hashing that loads no worker with more than this times the mean is not worth improving. */
  private static final double EVEN_ENOUGH = 1.03;

  /** Small enough parts to level what the heavy keys leave uneven. */
  private static final int VIRTUAL_PROCESSORS_PER_WORKER = 64;

  /**
   * A key is heavy if it exceeds one such piece of a worker's load. Misjudging it by half then
   * costs a worker 3%.
   */
  private static final int PIECES_PER_WORKER = 16;

  private final int workers;
  private final LoadBalancing balancing;

  public SplitTables(Settings settings) {
    this.workers = (int) Math.min(settings.get(Settings.THREADS), SplitTable.MOST_WORKERS);
    this.balancing = settings.get(Settings.LOAD_BALANCING);
  }

  /** The table for a join that is expected to return {@code rows} rows. */
  public SplitTable of(
      JoinType type,
      List<JoinKey> keys,
      RelationEstimate probe,
      RelationEstimate build,
      double rows) {
    SplitTable plain = SplitTable.hashing(keys, workers);
    if (balancing == LoadBalancing.HASH || workers == 1) {
      return plain;
    }
    // No value of the whole key is heavier than its part in any one column.
    JoinKey key =
        Collections.max(
            keys,
            Comparator.comparingDouble(
                each ->
                    probe.distinct(List.of(each.left())) * build.distinct(List.of(each.right()))));
    KeyLoads loads = KeyLoads.of(type, key, probe, build, rows, workers);
    JoinLoad mean = loads.total().times(1.0 / workers);
    boolean even =
        loads.known().isEmpty()
            || Arrays.stream(hashed(loads.known(), loads.rest(), workers))
                .allMatch(load -> load.relativeTo(mean) <= EVEN_ENOUGH);
    return even ? plain : balance(type, key, loads, mean);
  }

  private static JoinLoad[] hashed(List<KeyLoad> keys, JoinLoad rest, int count) {
    JoinLoad[] loads = new JoinLoad[count];
    Arrays.fill(loads, rest.times(1.0 / count));
    for (KeyLoad key : keys) {
      int index = SplitTable.virtualProcessor(key.hash(), count);
      loads[index] = loads[index].plus(key.load());
    }
    return loads;
  }

  private SplitTable balance(JoinType type, JoinKey key, KeyLoads loads, JoinLoad mean) {
    List<Division> heavy = new ArrayList<>();
    List<KeyLoad> light = new ArrayList<>();
    for (KeyLoad each : loads.known()) {
      Division division = divide(type, each, mean);
      if (division.pieces() > 1) {
        heavy.add(division);
      } else {
        light.add(each);
      }
    }
    heavy.sort(Comparator.comparingDouble(each -> -each.key().load().relativeTo(mean)));
    JoinLoad[] virtual = hashed(light, loads.rest(), workers * VIRTUAL_PROCESSORS_PER_WORKER);

    WorkerLoads placed = new WorkerLoads(workers, mean);
    Integer[] owners = new Integer[virtual.length];
    int[][] pieces = new int[heavy.size()][workers];
    List<Part> parts = new ArrayList<>();
    for (int index = 0; index < heavy.size(); index++) {
      parts.addAll(
          Collections.nCopies(
              heavy.get(index).pieces(), new Part(heavy.get(index).piece(), true, index)));
    }
    for (int index = 0; index < virtual.length; index++) {
      parts.add(new Part(virtual[index], false, index));
    }
    parts.sort(Comparator.comparingDouble(part -> -part.load().relativeTo(mean)));
    for (Part part : parts) {
      int worker = placed.bestFor(part.load());
      placed.add(worker, part.load());
      if (!part.heavy()) {
        owners[part.index()] = worker;
      } else if (pieces[part.index()][worker]++ == 0) {
        placed.add(worker, heavy.get(part.index()).copy());
      }
    }
    List<HeavyKey> heavyKeys =
        IntStream.range(0, heavy.size())
            .mapToObj(index -> heavy.get(index).toHeavyKey(pieces[index]))
            .toList();
    return new SplitTable(List.of(key), workers, List.of(owners), heavyKeys);
  }

  /** Divides the side with more rows. A full join can reconcile the copies of one side only. */
  private static Division divide(JoinType type, KeyLoad key, JoinLoad mean) {
    JoinLoad load = key.load();
    boolean dividesProbe = type == JoinType.FULL || load.probe() >= load.build();
    JoinLoad copy =
        dividesProbe ? new JoinLoad(0, load.build(), 0) : new JoinLoad(load.probe(), 0, 0);
    JoinLoad divisible = load.plus(copy.times(-1));
    double wanted = Math.ceil(divisible.relativeTo(mean) * PIECES_PER_WORKER);
    // A piece has a row at least, and is not worth a copy that is larger than itself.
    double useful =
        Math.min(
            dividesProbe ? load.probe() : load.build(),
            divisible.rows() / Math.max(1, copy.rows()));
    int pieces = (int) Math.max(1, Math.min(wanted, useful));
    HeavyKey.Side side = dividesProbe ? HeavyKey.Side.PROBE : HeavyKey.Side.BUILD;
    return new Division(key, side, pieces, divisible.times(1.0 / pieces), copy);
  }

  /** A piece of the heavy key with this index, or else the virtual processor. */
  private record Part(JoinLoad load, boolean heavy, int index) {}

  /** A key in equal pieces. A worker that takes any of them also takes one copy. */
  private record Division(
      KeyLoad key, HeavyKey.Side side, int pieces, JoinLoad piece, JoinLoad copy) {
    HeavyKey toHeavyKey(int[] piecesByWorker) {
      List<HeavyKey.Share> shares =
          IntStream.range(0, piecesByWorker.length)
              .filter(worker -> piecesByWorker[worker] > 0)
              .mapToObj(worker -> new HeavyKey.Share(worker, piecesByWorker[worker]))
              .toList();
      return new HeavyKey(key.value(), side, shares);
    }
  }
}
