package io.ogive.optimizer.calcite.rules;

import static io.ogive.optimizer.calcite.rules.NodeRule.field;
import static io.ogive.optimizer.calcite.rules.NodeRule.width;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableBitSet;

/** Joins and the filters between them, as the inputs whose fields reach the root. */
final class JoinTree {
  /**
   * One such input.
   *
   * @param offset the position at the root of its first field
   * @param padded whether an outer join may put NULLs in its place
   */
  record Leaf(RelNode node, int offset, boolean padded) {
    ImmutableBitSet fields() {
      return ImmutableBitSet.range(offset, offset + width(node));
    }
  }

  /**
   * A node, and what each of its fields holds. A field that was the tree's before is known by a
   * reference to its old position at the root.
   */
  record Rows(RelNode node, List<Object> contents) {
    RexNode fieldOf(Object content) {
      return field(node, contents.indexOf(content));
    }

    /** A value of the old root, from these fields. */
    RexNode restate(RexNode value) {
      return contents.contains(value) ? fieldOf(value) : over(node, value, contents::indexOf);
    }
  }

  private final RelNode root;
  private final List<Leaf> leaves = new ArrayList<>();
  private ImmutableBitSet tested = ImmutableBitSet.of();

  JoinTree(RelNode root) {
    this.root = root;
    collect(root, 0, /* padded= */ false);
  }

  static boolean startsAt(RelNode vertex) {
    RelNode node = vertex.stripped();
    return node instanceof Join || (node instanceof Filter filter && startsAt(filter.getInput()));
  }

  /** The value with each reference moved to a field of this input, and typed as that is. */
  static RexNode over(RelNode input, RexNode value, ToIntFunction<RexInputRef> position) {
    return move(value, input.getRowType().getFieldList(), position);
  }

  RelNode root() {
    return root;
  }

  List<Leaf> leaves() {
    return leaves;
  }

  /** The root's fields that its conditions read. */
  ImmutableBitSet tested() {
    return tested;
  }

  /** The tree with other nodes for some leaves. Each must have its leaf's tested fields. */
  Rows replace(Map<RelNode, Rows> replacements) {
    return rebuild(root, 0, replacements);
  }

  private void collect(RelNode vertex, int offset, boolean padded) {
    RelNode node = vertex.stripped();
    if (!startsAt(node)) {
      leaves.add(new Leaf(vertex, offset, padded));
      return;
    }
    RexNode condition =
        node instanceof Join join ? join.getCondition() : ((Filter) node).getCondition();
    ImmutableBitSet read = InputFinder.bits(condition);
    tested = tested.union(read.intersect(ImmutableBitSet.range(width(node))).shift(offset));
    JoinRelType type = node instanceof Join join ? join.getJoinType() : JoinRelType.SEMI;
    RelNode left = node.getInput(0);
    collect(left, offset, padded || type.generatesNullsOnLeft());
    if (type.projectsRight()) {
      collect(node.getInput(1), offset + width(left), padded || type.generatesNullsOnRight());
    }
  }

  private static Rows rebuild(RelNode vertex, int offset, Map<RelNode, Rows> replacements) {
    RelNode node = vertex.stripped();
    if (!startsAt(node)) {
      return replacements.getOrDefault(vertex, unchanged(vertex, offset));
    }
    Rows left = rebuild(node.getInput(0), offset, replacements);
    if (node instanceof Filter filter) {
      RexNode condition =
          over(left.node(), filter.getCondition(), old -> find(old, offset, left.contents()));
      return new Rows(filter.copy(filter.getTraitSet(), left.node(), condition), left.contents());
    }
    Join join = (Join) node;
    JoinRelType type = join.getJoinType();
    int middle = offset + width(join.getLeft());
    Rows right =
        type.projectsRight()
            ? rebuild(join.getRight(), middle, replacements)
            : unchanged(join.getRight(), middle);
    List<Object> both = new ArrayList<>(left.contents());
    both.addAll(right.contents());
    List<RelDataTypeField> fields = new ArrayList<>(left.node().getRowType().getFieldList());
    fields.addAll(right.node().getRowType().getFieldList());
    RexNode condition = move(join.getCondition(), fields, old -> find(old, offset, both));
    return new Rows(
        join.copy(join.getTraitSet(), condition, left.node(), right.node(), type, false),
        type.projectsRight() ? both : left.contents());
  }

  private static Rows unchanged(RelNode node, int offset) {
    return new Rows(
        node,
        node.getRowType().getFieldList().stream()
            .<Object>map(field -> new RexInputRef(offset + field.getIndex(), field.getType()))
            .toList());
  }

  /** Two references are equal if their positions are, whatever their types. */
  private static int find(RexInputRef old, int offset, List<Object> contents) {
    return contents.indexOf(new RexInputRef(offset + old.getIndex(), old.getType()));
  }

  private static RexNode move(
      RexNode value, List<RelDataTypeField> fields, ToIntFunction<RexInputRef> position) {
    return value.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef old) {
            int at = position.applyAsInt(old);
            return new RexInputRef(at, fields.get(at).getType());
          }
        });
  }
}
