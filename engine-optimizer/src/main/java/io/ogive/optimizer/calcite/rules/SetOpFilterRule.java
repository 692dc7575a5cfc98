package io.ogive.optimizer.calcite.rules;

import io.ogive.core.expression.Expression;
import io.ogive.optimizer.calcite.bridge.TypedCalls;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Copies a filter from one input of INTERSECT or EXCEPT to the other, where only rows that meet it
 * can match. They are semi and anti joins by now, which Calcite's {@code FilterSetOpTransposeRule}
 * does not match, and pushdown has taken a filter above them into the first input.
 */
final class SetOpFilterRule extends NodeRule<Join> {
  private final TypedCalls calls;

  /** A join keeps its condition when it is copied, so this says which have had their turn. */
  private final Set<RexNode> done = Collections.newSetFromMap(new IdentityHashMap<>());

  SetOpFilterRule(TypedCalls calls) {
    super(Join.class);
    this.calls = calls;
  }

  @Override
  @Nullable RelNode rewrite(Join join, RelMetadataQuery metadata) {
    if (join.getJoinType().projectsRight() || !done.add(join.getCondition())) {
      return null;
    }
    List<RelNode> inputs = new ArrayList<>(join.getInputs());
    // EXCEPT returns the rows of its first input that do not match, so that input loses none.
    for (int target = join.getJoinType() == JoinRelType.SEMI ? 0 : 1; target < 2; target++) {
      List<RexNode> filters = implied(join, target, metadata);
      if (!filters.isEmpty()) {
        RexNode all = RexUtil.composeConjunction(join.getCluster().getRexBuilder(), filters);
        inputs.set(target, LogicalFilter.create(inputs.get(target), all));
      }
    }
    return inputs.equals(join.getInputs()) ? null : join.copy(join.getTraitSet(), inputs);
  }

  /** The other input's conditions that this one lacks, on its own fields. */
  private List<RexNode> implied(Join join, int target, RelMetadataQuery metadata) {
    RelNode input = join.getInput(target);
    Map<RexNode, RexNode> equal = equalFields(join, target);
    if (equal.isEmpty()) {
      return List.of();
    }
    List<Expression> known =
        metadata.getPulledUpPredicates(input).pulledUpPredicates.stream()
            .map(condition -> calls.meaning(condition, input))
            .toList();
    List<RexNode> implied = new ArrayList<>();
    for (RexNode condition :
        metadata.getPulledUpPredicates(join.getInput(1 - target)).pulledUpPredicates) {
      Restater restater = new Restater(equal);
      RexNode restated = condition.accept(restater);
      if (restater.complete && !InputFinder.bits(restated).isEmpty()) {
        Expression meaning = calls.meaning(restated, input);
        if (ShapeTriggers.isWorthCopying(meaning) && !known.contains(meaning)) {
          implied.add(restated);
        }
      }
    }
    return implied;
  }

  /** For each value of the other input that the join equates with a field of this, that field. */
  private Map<RexNode, RexNode> equalFields(Join join, int target) {
    int[] offsets = {0, width(join.getLeft())};
    ImmutableBitSet[] ranges = {
      ImmutableBitSet.range(offsets[1]),
      ImmutableBitSet.range(offsets[1], offsets[1] + width(join.getRight()))
    };
    Map<RexNode, RexNode> equal = new HashMap<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      if (!conjunct.isA(SqlKind.EQUALS) && !conjunct.isA(SqlKind.IS_NOT_DISTINCT_FROM)) {
        continue;
      }
      List<RexNode> sides = ((RexCall) conjunct).getOperands();
      for (int side = 0; side < 2; side++) {
        RexNode value = sides.get(1 - side);
        if (sides.get(side) instanceof RexInputRef field
            && ranges[target].get(field.getIndex())
            && ranges[1 - target].contains(InputFinder.bits(value))
            && Hazards.areInterchangeable(calls.typeOf(field), calls.typeOf(value))) {
          equal.put(
              RexUtil.shift(value, -offsets[1 - target]),
              field(join.getInput(target), field.getIndex() - offsets[target]));
        }
      }
    }
    return equal;
  }

  /** Replaces values by those equal to them, and notes any field that has no replacement. */
  private static final class Restater extends RexShuttle {
    private final Map<RexNode, RexNode> equal;
    private boolean complete = true;

    Restater(Map<RexNode, RexNode> equal) {
      this.equal = equal;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      RexNode replacement = equal.get(call);
      return replacement == null ? super.visitCall(call) : replacement;
    }

    @Override
    public RexNode visitInputRef(RexInputRef field) {
      complete &= equal.containsKey(field);
      return equal.getOrDefault(field, field);
    }
  }
}
