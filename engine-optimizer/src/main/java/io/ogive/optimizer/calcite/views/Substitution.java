package io.ogive.optimizer.calcite.views;

import io.ogive.optimizer.calcite.bridge.Bridge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** Computes expressions from fields that hold parts of them. */
final class Substitution {
  private final Facts facts;
  private final Bridge bridge;
  private final IntPredicate available;
  private final Map<RexNode, RexNode> values = new HashMap<>();

  /** These hold one value for a group of rows, in which it is equal but perhaps not the same. */
  private final Map<RexNode, RexNode> keys = new HashMap<>();

  private final Periods periods;

  /** The variables that pass the test can be read as they are. */
  Substitution(Facts facts, Bridge bridge, IntPredicate available) {
    this.facts = facts;
    this.bridge = bridge;
    this.available = available;
    periods = new Periods(facts, bridge);
  }

  void offer(RexNode expression, RexNode field) {
    offer(values, expression, field);
  }

  void offerKey(RexNode expression, RexNode field) {
    boolean same = Facts.equalMeansSame(bridge.fromCalcite(expression.getType()));
    offer(same ? values : keys, expression, field);
  }

  private void offer(Map<RexNode, RexNode> fields, RexNode expression, RexNode field) {
    if (RexUtil.containsInputRef(expression)) {
      fields.putIfAbsent(facts.canonical(expression), field);
      periods.offer(expression, field);
    }
  }

  /** Null if the expression reads something that no field holds. */
  @Nullable RexNode apply(RexNode expression) {
    return apply(expression, /* onlyCompared= */ false);
  }

  @Nullable RexNode apply(RexNode expression, boolean onlyCompared) {
    RexNode canonical = facts.canonical(expression);
    RexNode field = values.getOrDefault(canonical, onlyCompared ? keys.get(canonical) : null);
    if (field != null) {
      // An INTEGER may equal a BIGINT, and a table holds a mean as a plain DOUBLE.
      RelDataType type = expression.getType();
      return bridge.fromCalcite(type).equals(bridge.fromCalcite(field.getType()))
          ? field
          : bridge.retype(field, type);
    }
    if (expression instanceof RexInputRef variable) {
      return available.test(variable.getIndex()) ? variable : null;
    }
    if (!(expression instanceof RexCall call)) {
      return expression;
    }
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.operands) {
      RexNode computed = apply(operand, Facts.compares(call));
      if (computed == null) {
        computed = periods.standIn(call, operand);
      }
      if (computed == null) {
        return null;
      }
      operands.add(computed);
    }
    return call.clone(call.getType(), operands);
  }
}
