package io.ogive.optimizer.join.balance;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Hashing;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The load that each value of a join key is expected to bring.
 *
 * @param known the values that the statistics of either side name
 * @param rest all other rows, which hashing is assumed to spread evenly
 */
record KeyLoads(List<KeyLoad> known, JoinLoad rest) {
  /**
   * Hashing so many equal keys to each worker leaves a standard deviation of 3%. Where there are
   * fewer, even those that are not frequent must be placed by name.
   */
  private static final int EVEN_KEYS_PER_WORKER = 1000;

  record KeyLoad(Literal value, long hash, JoinLoad load) {}

  /** The output is scaled down to {@code rows}, since the join may have further conditions. */
  static KeyLoads of(
      JoinType type,
      JoinKey key,
      RelationEstimate probe,
      RelationEstimate build,
      double rows,
      int workers) {
    Frequencies probed = Frequencies.of(probe, key.left(), workers);
    Frequencies built = Frequencies.of(build, key.right(), workers);
    Set<Long> hashes = Sets.union(probed.listed.keySet(), built.listed.keySet()).immutableCopy();
    double keys = Math.max(hashes.size(), Math.max(probed.distinct, built.distinct));
    List<KeyLoad> known = new ArrayList<>();
    JoinLoad sum = JoinLoad.NONE;
    for (long hash : hashes) {
      Literal value = (probed.listed.containsKey(hash) ? probed : built).valueOf(hash);
      JoinLoad load = JoinLoad.ofKey(type, probed.rowsOf(hash, keys), built.rowsOf(hash, keys));
      known.add(new KeyLoad(value, hash, load));
      sum = sum.plus(load);
    }
    double otherKeys = Math.max(1, keys - known.size());
    JoinLoad rest =
        JoinLoad.ofKey(
                type,
                Math.max(0, probe.rows() - sum.probe()) / otherKeys,
                Math.max(0, build.rows() - sum.build()) / otherKeys)
            .times(otherKeys);
    double scale = Math.min(1, rows / Math.max(1, sum.output() + rest.output()));
    known.replaceAll(each -> new KeyLoad(each.value, each.hash, scaled(each.load, scale)));
    return new KeyLoads(known, scaled(rest, scale));
  }

  private static JoinLoad scaled(JoinLoad load, double outputFactor) {
    return new JoinLoad(load.probe(), load.build(), load.output() * outputFactor);
  }

  JoinLoad total() {
    return known.stream().map(KeyLoad::load).reduce(rest, JoinLoad::plus);
  }

  /** The values that one side's statistics name, by hash, and the rows of all its others. */
  private record Frequencies(
      Type type, Map<Long, ValueCount> listed, double distinct, double otherRows) {
    static Frequencies of(RelationEstimate input, Column column, int workers) {
      Map<Long, ValueCount> listed = new LinkedHashMap<>();
      input.distribution(column).stream()
          .flatMap(distribution -> distribution.frequent().stream())
          .forEach(count -> listed.put(Hashing.ofValue(count.value()), count));
      double distinct = input.distinct(List.of(column));
      double rest =
          Math.max(0, input.rows() - listed.values().stream().mapToDouble(ValueCount::rows).sum());
      if (distinct < (double) workers * EVEN_KEYS_PER_WORKER) {
        List<Object> sampled =
            input.sampledValues(column).stream()
                .filter(value -> !listed.containsKey(Hashing.ofValue(value)))
                .toList();
        double each = rest / Math.max(1, Math.max(sampled.size(), distinct - listed.size()));
        sampled.forEach(value -> listed.put(Hashing.ofValue(value), new ValueCount(value, each)));
        rest = Math.max(0, rest - each * sampled.size());
      }
      return new Frequencies(column.type(), listed, distinct, rest);
    }

    Literal valueOf(long hash) {
      return new Literal(type, Objects.requireNonNull(listed.get(hash)).value());
    }

    /** The other rows are taken to be spread over those of the join's keys that are not listed. */
    double rowsOf(long hash, double keys) {
      ValueCount count = listed.get(hash);
      return count == null ? otherRows / Math.max(1, keys - listed.size()) : count.rows();
    }
  }
}
