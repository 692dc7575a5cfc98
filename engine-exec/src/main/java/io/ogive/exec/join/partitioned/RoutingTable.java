package io.ogive.exec.join.partitioned;

import com.google.common.primitives.Ints;
import io.ogive.core.join.HeavyKey;
import io.ogive.core.join.SplitTable;
import io.ogive.core.vector.Hashing;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A split table as arrays. A row's route is a worker, or the number of workers plus the number of a
 * heavy key. Heavy keys are known by their hashes: another key with such a hash is treated alike on
 * both sides, so its rows still meet.
 */
final class RoutingTable {
  /** So sparse a table nearly always settles a lookup at the first slot. */
  private static final int SLOTS_PER_KEY = 16;

  private final SplitTable split;
  private final int[] owners;
  private final long[] heavyHashes;

  /** 0, which is never a heavy key's route, in an empty slot. */
  private final int[] heavyRoutes;

  private final boolean[] abandoned;

  RoutingTable(SplitTable split) {
    List<HeavyKey> heavyKeys = split.heavyKeys();
    this.split = split;
    this.owners = Ints.toArray(split.owners());
    this.heavyHashes = new long[Integer.highestOneBit(heavyKeys.size() * SLOTS_PER_KEY + 1)];
    this.heavyRoutes = new int[heavyHashes.length];
    this.abandoned = new boolean[heavyKeys.size()];
    for (int key = 0; key < heavyKeys.size(); key++) {
      long hash = Hashing.ofValue(heavyKeys.get(key).value().value());
      // The merging of replicas relies on no NULL key being copied.
      if (hash != Hashing.NULL) {
        int slot = slotOf(hash);
        heavyHashes[slot] = hash;
        heavyRoutes[slot] = split.workers() + key;
      }
    }
  }

  SplitTable split() {
    return split;
  }

  /** The route, after all others, of rows that can match nothing and so may go anywhere. */
  int anywhere() {
    return split.workers() + abandoned.length;
  }

  /** The workers of a route that is not itself a worker. */
  List<HeavyKey.Share> shares(int route) {
    return route == anywhere()
        ? IntStream.range(0, split.workers()).mapToObj(each -> new HeavyKey.Share(each, 1)).toList()
        : split.heavyKeys().get(route - split.workers()).shares();
  }

  /** Whether a side's rows on such a route go to all of its workers. */
  boolean copies(int route, HeavyKey.Side side) {
    return route != anywhere() && split.heavyKeys().get(route - split.workers()).divided() != side;
  }

  /**
   * Notes that some rows of a heavy key went to its first worker alone. The side that is routed
   * next must then send all its rows there.
   */
  void abandon(int route) {
    abandoned[route - split.workers()] = true;
  }

  boolean isAbandoned(int route) {
    return route != anywhere() && abandoned[route - split.workers()];
  }

  void find(long[] hashes, int rows, int[] routes) {
    for (int row = 0; row < rows; row++) {
      routes[row] = owners[SplitTable.virtualProcessor(hashes[row], owners.length)];
    }
    if (abandoned.length > 0) {
      for (int row = 0; row < rows; row++) {
        int heavy = heavyRoutes[slotOf(hashes[row])];
        routes[row] = heavy == 0 ? routes[row] : heavy;
      }
    }
  }

  private int slotOf(long hash) {
    int mask = heavyHashes.length - 1;
    int slot = (int) hash & mask;
    while (heavyRoutes[slot] != 0 && heavyHashes[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
