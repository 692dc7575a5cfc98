package io.ogive.optimizer.balance;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.plan.JoinKey;
import io.ogive.core.plan.JoinType;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Hashing;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The load that each value of a join key is expected to bring.
 *
 * @param frequent the values that are frequent on either side
 * @param rest all other rows, which hashing is assumed to spread evenly
 */
record KeyLoads(List<KeyLoad> frequent, Load rest) {
  record KeyLoad(Literal value, long hash, Load load) {}

  /** The output is scaled down to {@code rows}, since the join may have further conditions. */
  static KeyLoads of(
      JoinType type, JoinKey key, RelationEstimate probe, RelationEstimate build, double rows) {
    Frequencies probed = Frequencies.of(probe, key.left());
    Frequencies built = Frequencies.of(build, key.right());
    List<KeyLoad> frequent = new ArrayList<>();
    Load known = Load.NONE;
    for (long hash : Sets.union(probed.listed.keySet(), built.listed.keySet())) {
      Literal value = (probed.listed.containsKey(hash) ? probed : built).valueOf(hash);
      Load load = Load.ofKey(type, probed.rowsOf(hash), built.rowsOf(hash));
      frequent.add(new KeyLoad(value, hash, load));
      known = known.plus(load);
    }
    double otherKeys = Math.max(1, Math.max(probed.distinct, built.distinct) - frequent.size());
    Load rest =
        Load.ofKey(
                type,
                Math.max(0, probe.rows() - known.probe()) / otherKeys,
                Math.max(0, build.rows() - known.build()) / otherKeys)
            .times(otherKeys);
    double scale = Math.min(1, rows / Math.max(1, known.output() + rest.output()));
    frequent.replaceAll(each -> new KeyLoad(each.value, each.hash, scaled(each.load, scale)));
    return new KeyLoads(frequent, scaled(rest, scale));
  }

  private static Load scaled(Load load, double outputFactor) {
    return new Load(load.probe(), load.build(), load.output() * outputFactor);
  }

  Load total() {
    return frequent.stream().map(KeyLoad::load).reduce(rest, Load::plus);
  }

  /** One side's frequent values by hash, and the average rows of any other value. */
  private record Frequencies(
      Type type, Map<Long, ValueCount> listed, double distinct, double otherRows) {
    static Frequencies of(RelationEstimate input, Column column) {
      Map<Long, ValueCount> listed = new LinkedHashMap<>();
      input.distribution(column).stream()
          .flatMap(distribution -> distribution.frequent().stream())
          .forEach(count -> listed.put(Hashing.ofValue(count.value()), count));
      double distinct = input.distinct(List.of(column));
      double rest = input.rows() - listed.values().stream().mapToDouble(ValueCount::rows).sum();
      return new Frequencies(
          column.type(),
          listed,
          distinct,
          Math.max(0, rest) / Math.max(1, distinct - listed.size()));
    }

    Literal valueOf(long hash) {
      return new Literal(type, Objects.requireNonNull(listed.get(hash)).value());
    }

    double rowsOf(long hash) {
      ValueCount count = listed.get(hash);
      return count == null ? otherRows : count.rows();
    }
  }
}
