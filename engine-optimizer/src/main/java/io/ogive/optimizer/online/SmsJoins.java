package io.ogive.optimizer.online;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.JoinPlan;
import io.ogive.optimizer.join.JoinSearch;
import io.ogive.optimizer.physical.Subplan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Weighs the SMS join against sampling one table, and builds it. */
final class SmsJoins {
  /** What a row takes in a run beside twice its values: its hash, its block and its chain. */
  private static final double RUN_BYTES_PER_ROW = 34;

  /** The share of the join's memory that a run is planned to fill. */
  private static final double RUN_SHARE = 0.75;

  /** With fewer blocks of an input, a run says little about its own variance. */
  private static final double BLOCKS_PER_RUN = 16;

  /** Under Zipf's law the keys after so many vary too little to matter. */
  private static final int MOST_FREQUENT_KEYS = 256;

  /**
   * A key is frequent if it makes so many times the pairs of an average one. Chance alone gives
   * less, and a sample's own variance covers that.
   */
  private static final double FREQUENT_FACTOR = 16;

  private final JoinMethod setting;
  private final SpillCosts spilling;

  SmsJoins(Settings settings) {
    this.setting = settings.get(Settings.JOIN_METHOD);
    this.spilling = SpillCosts.under(settings);
  }

  /**
   * Whether sampling both inputs of a plan's last join gives a share of its rows sooner than the
   * plan that samples one table. A plan whose hash table will not fit never gives them.
   */
  boolean beats(JoinPlan both, JoinPlan one, JoinSearch search, double share) {
    JoinPlan.Step step = requireNonNull(both.step());
    int saved =
        search.overflows(one) - search.overflows(step.left()) - search.overflows(step.right());
    if (setting == JoinMethod.SMS || saved != 0) {
      return setting == JoinMethod.SMS || saved > 0;
    }
    return setting == JoinMethod.AUTO
        && spilling.residentShare(step.left().flow()) < 1
        && spilling.residentShare(step.right().flow()) < 1
        && costToFirst(step, share) < one.flow().cost().toFirst(share);
  }

  /**
   * Having read a share p of both inputs, one run has met p squared of the pairs, and runs of a
   * share r have met p times r. The merge meets the others at an even pace.
   */
  private double costToFirst(JoinPlan.Step step, double share) {
    RowFlow left = step.left().flow();
    RowFlow right = step.right().flow();
    Cost all = spilling.mergeJoin(left, right, step.estimate().rows());
    double run = runShare(left, right);
    return share < run
        ? all.startup() * Math.max(Math.sqrt(share), share / run)
        : all.toFirst(share - run);
  }

  /** The share of both inputs that one run holds. */
  private double runShare(RowFlow left, RowFlow right) {
    double bytes =
        Stream.of(left, right)
            .mapToDouble(input -> input.rows() * (2 * input.width() + RUN_BYTES_PER_ROW))
            .sum();
    return Math.min(1, RUN_SHARE * spilling.memoryBytes() / bytes);
  }

  /** An inner hash join of two sampled inputs, as an SMS join. */
  Subplan insteadOf(Subplan hashed) {
    HashJoin join = (HashJoin) hashed.node().operation();
    Subplan left = hashed.inputs().get(0);
    Subplan right = hashed.inputs().get(1);
    int blocks = (int) (BLOCKS_PER_RUN / runShare(left.flow(), right.flow()));
    Cost merging = spilling.mergeJoin(left.flow(), right.flow(), hashed.estimate().rows());
    return Subplan.of(
        new SmsJoin(
            join.keys(),
            join.residual(),
            frequentKeys(join.keys(), left.estimate(), right.estimate())),
        List.of(inBlocks(left, blocks), inBlocks(right, blocks)),
        hashed.outputs(),
        hashed.estimate(),
        new Cost(left.cost().startup() + right.cost().startup(), merging.total(), 0));
  }

  /** An SMS join whose pairs must then meet one more condition, on its outputs. */
  static Subplan filtered(Subplan sms, Expression condition) {
    SmsJoin join = (SmsJoin) sms.node().operation();
    List<Expression> residual = new ArrayList<>(Expressions.conjuncts(join.residual()));
    residual.addAll(Expressions.conjuncts(condition));
    return sms.with(
        new SmsJoin(join.keys(), Expressions.and(residual), join.frequentKeys()),
        sms.inputs(),
        sms.outputs());
  }

  /** A sampled plan whose table has at least so many blocks. */
  private static Subplan inBlocks(Subplan plan, int blocks) {
    Operation operation = plan.node().operation();
    if (operation instanceof SampleScan sample) {
      SampleScan finer = new SampleScan(sample.scan(), Math.max(sample.wantedBlocks(), blocks));
      return plan.with(finer, List.of(), plan.outputs());
    }
    List<Subplan> inputs = new ArrayList<>(plan.inputs());
    inputs.set(0, inBlocks(inputs.get(0), blocks));
    return plan.with(operation, inputs, plan.outputs());
  }

  /** Statistics name the values of single columns only. */
  private static List<SmsJoin.FrequentKey> frequentKeys(
      List<JoinKey> keys, RelationEstimate left, RelationEstimate right) {
    if (keys.size() > 1) {
      return List.of();
    }
    KeyRows leftRows = KeyRows.of(left, keys.get(0).left());
    KeyRows rightRows = KeyRows.of(right, keys.get(0).right());
    return Sets.union(leftRows.listed().keySet(), rightRows.listed().keySet()).stream()
        .map(value -> new SmsJoin.FrequentKey(value, leftRows.of(value), rightRows.of(value)))
        .filter(key -> key.pairs() >= FREQUENT_FACTOR * leftRows.mean() * rightRows.mean())
        .sorted(Comparator.comparingDouble(key -> -key.pairs()))
        .limit(MOST_FREQUENT_KEYS)
        .toList();
  }

  /** The rows of each value of a column: as listed if it is frequent, or else the mean. */
  private record KeyRows(Map<Object, Double> listed, double mean) {
    static KeyRows of(RelationEstimate input, Column column) {
      Map<Object, Double> listed = new LinkedHashMap<>();
      input.distribution(column).stream()
          .flatMap(distribution -> distribution.frequent().stream())
          .forEach(count -> listed.put(count.value(), count.rows()));
      return new KeyRows(listed, input.rows() / input.distinct(List.of(column)));
    }

    double of(Object value) {
      return listed.getOrDefault(value, mean);
    }
  }
}
