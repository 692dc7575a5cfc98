package io.ogive.optimizer.calcite.bridge;

import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** An operator that no rule matches. Rules may still change its inputs. */
public final class OpaqueRel extends AbstractRelNode {
  private final Relation relation;
  private final List<RelNode> inputs;

  OpaqueRel(RelOptCluster cluster, Relation relation, RelDataType type, List<RelNode> inputs) {
    super(cluster, cluster.traitSet());
    this.relation = relation;
    this.inputs = new ArrayList<>(inputs);
    rowType = type;
  }

  /** The operator over its original inputs, whose outputs are the fields of the present ones. */
  public Relation relation() {
    return relation;
  }

  @Override
  public List<RelNode> getInputs() {
    return List.copyOf(inputs);
  }

  @Override
  public void replaceInput(int ordinal, RelNode input) {
    inputs.set(ordinal, input);
    recomputeDigest();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> replacements) {
    return new OpaqueRel(getCluster(), relation, getRowType(), replacements);
  }

  /** Calcite compares nodes by these terms, and the identity keeps any two apart. */
  @Override
  public RelWriter explainTerms(RelWriter writer) {
    inputs.forEach(input -> writer.input("input", input));
    return writer.item(relation.getClass().getSimpleName(), getId());
  }
}
