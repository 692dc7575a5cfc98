package io.ogive.optimizer.online;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.online.Concentration;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.plan.TableScan;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.estimate.ValueDistribution;
import io.ogive.optimizer.estimate.ValueProfiles;
import io.ogive.optimizer.physical.Subplan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds how unevenly a sampled table's rows are multiplied by its joins. A few rows that meet a key
 * that is frequent in the other table can hold much of the result, and a sample that has missed
 * them looks more even than the table is.
 */
public final class FanoutSkew {
  /** The fewest rows that a block of all but a tiny table has. */
  private static final double FEWEST_BLOCK_ROWS = 16;

  private final Catalog catalog;

  public FanoutSkew(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Of several joins, the most uneven one counts. */
  Concentration concentration(Subplan plan) {
    Operation operation = plan.node().operation();
    if (plan.inputs().isEmpty() || operation instanceof SmsJoin) {
      return Concentration.NONE;
    }
    HashJoin join =
        operation instanceof IndexJoin lookup
            ? lookup.hashed()
            : operation instanceof HashJoin hash ? hash : null;
    boolean multiplies =
        join != null
            && join.keys().size() == 1
            && (join.type() == JoinType.INNER || join.type() == JoinType.LEFT);
    Concentration own =
        join != null && multiplies ? concentration(plan, join.keys().get(0)) : Concentration.NONE;
    return own.max(concentration(plan.inputs().get(0)));
  }

  private Concentration concentration(Subplan join, JoinKey key) {
    Subplan left = join.inputs().get(0);
    RelationEstimate right = join.inputs().get(1).estimate();
    if (!ValueProfiles.repeats(key.right(), right)) {
      return Concentration.NONE;
    }
    Map<Object, Double> matches = new HashMap<>();
    frequent(right, key.right()).forEach(each -> matches.put(each.value(), each.rows()));
    double rows = Math.max(1, join.estimate().rows());
    double usual = Math.max(1, rows / Math.max(1, left.estimate().rows()));
    double together = rowsTogether(left, key.left());
    double ofBlocks = 0;
    double ofRows = 0;
    double heaviest = 0;
    for (ValueCount joined : frequent(join.estimate(), key.right())) {
      double fanOut = matches.getOrDefault(joined.value(), 0.0);
      if (fanOut > usual) {
        double leftRows = joined.rows() / fanOut;
        double share = (fanOut - usual) / rows;
        double inBlock = Math.min(leftRows, together);
        ofBlocks += leftRows * Math.max(1, inBlock) * share * share;
        ofRows += leftRows * share * share;
        heaviest = Math.max(heaviest, Math.sqrt(inBlock) * share);
      }
    }
    return new Concentration(ofBlocks, ofRows, heaviest);
  }

  private static List<ValueCount> frequent(RelationEstimate relation, Column column) {
    return relation.distribution(column).map(ValueDistribution::frequent).orElse(List.of());
  }

  /** How many rows of one key may share a block: a whole block if the table is in key order. */
  private double rowsTogether(Subplan plan, Column key) {
    if (!(plan.node().operation() instanceof SampleScan sample)) {
      return plan.inputs().isEmpty() ? 1 : rowsTogether(plan.inputs().get(0), key);
    }
    TableScan scan = sample.scan();
    int position = scan.columns().indexOf(key);
    int ordinal = position < 0 ? TableScan.ROW_ID : scan.ordinals().get(position);
    if (ordinal == TableScan.ROW_ID
        || catalog.pageBoundaries(scan.table(), ordinal, ordinal).isEmpty()) {
      return 1;
    }
    double blockRows = (double) catalog.rowCount(scan.table()) / sample.wantedBlocks();
    return Math.max(FEWEST_BLOCK_ROWS, Math.min(Batch.MAX_ROWS, blockRows));
  }
}
