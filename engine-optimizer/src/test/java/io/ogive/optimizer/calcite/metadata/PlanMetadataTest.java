package io.ogive.optimizer.calcite.metadata;

import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.calcite.CalciteClasses;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.Tables;
import java.util.List;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.api.Test;

final class PlanMetadataTest {
  static {
    CalciteClasses.initialize();
  }

  private final Tables tables = new Tables();
  private final Relation facts = tables.add("facts", 1000, 50, 4);
  private final Relation names = tables.add("names", 50, 5, 2);
  private final Expression yIsOne = equal(y(facts), new Literal(Type.INTEGER, 1L));
  private final Bridge bridge =
      new Bridge(new HepPlanner(HepProgram.builder().build()), tables, tables.allocator());
  private final Estimates estimates = PlanMetadata.install(bridge, tables.costing());
  private final RelMetadataQuery metadata = bridge.cluster().getMetadataQuery();

  @Test
  void estimatesComeFromTheStatistics() {
    RelNode scan = bridge.toCalcite(facts);
    RexNode condition = bridge.toCalcite(List.of(yIsOne), facts.outputs(), scan).get(0);
    ImmutableBitSet x = ImmutableBitSet.of(1);
    assertThat(metadata.getRowCount(scan)).isEqualTo(1000);
    assertThat(metadata.getSelectivity(scan, condition)).isCloseTo(0.25, withinPercentage(2));
    assertThat(metadata.getDistinctRowCount(scan, x, null)).isCloseTo(50, withinPercentage(2));
    assertThat(metadata.getDistinctRowCount(scan, ImmutableBitSet.of(2), condition)).isEqualTo(1);
    assertThat(metadata.getRowCount(bridge.toCalcite(join(JoinType.INNER, facts))))
        .isCloseTo(1000, withinPercentage(5));
  }

  @Test
  void keysComeFromIndexesAndGroupings() {
    tables.indexIds("names");
    assertThat(metadata.getUniqueKeys(bridge.toCalcite(facts))).isEmpty();
    assertThat(metadata.getUniqueKeys(bridge.toCalcite(names)))
        .containsExactly(ImmutableBitSet.of(0));
    Relation groups = new Relation.Aggregate(facts, List.of(x(facts), y(facts)), List.of());
    assertThat(metadata.getUniqueKeys(bridge.toCalcite(groups)))
        .containsExactly(ImmutableBitSet.of(0, 1));
  }

  @Test
  void predicatesHoldOnlyWhereNoRowIsPadded() {
    Relation filtered = facts.where(List.of(yIsOne));
    assertThat(predicates(join(JoinType.LEFT, filtered))).containsExactly("=($2, 1)");
    assertThat(predicates(join(JoinType.FULL, filtered))).isEmpty();
  }

  @Test
  void aRowGoalFavoursTheQuickStart() {
    RelNode streaming = bridge.toCalcite(facts);
    RelNode blocking =
        bridge.toCalcite(new Relation.Aggregate(names, List.of(x(names)), List.of()));
    assertThat(cost(streaming).startup()).isZero();
    assertThat(cost(blocking).isLt(cost(streaming))).isTrue();
    estimates.setGoal(1);
    assertThat(cost(streaming).isLt(cost(blocking))).isTrue();
  }

  private PlanCost cost(RelNode node) {
    return (PlanCost) requireNonNull(metadata.getCumulativeCost(node));
  }

  private List<String> predicates(Relation relation) {
    return metadata.getPulledUpPredicates(bridge.toCalcite(relation)).pulledUpPredicates.stream()
        .map(RexNode::toString)
        .toList();
  }

  private Relation join(JoinType type, Relation left) {
    return new Relation.Join(type, left, names, equal(x(facts), id(names)));
  }
}
