package io.ogive.optimizer.calcite.rules;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Drops a left join that nothing reads and that matches each row at most once. Calcite's {@code
 * ProjectJoinRemoveRule} misses a key that allows NULL, and one that equals a computed value.
 */
final class UnusedJoinRemoveRule extends NodeRule<Project> {
  UnusedJoinRemoveRule() {
    super(Project.class);
  }

  /** The left join beneath the projection, if that reads nothing of its right input. */
  static @Nullable Join unreadJoin(Project project) {
    return project.getInput().stripped() instanceof Join join
            && join.getJoinType() == JoinRelType.LEFT
            && InputFinder.bits(project.getProjects(), null).length() <= width(join.getLeft())
        ? join
        : null;
  }

  @Override
  @Nullable RelNode rewrite(Project project, RelMetadataQuery metadata) {
    Join join = unreadJoin(project);
    if (join == null) {
      return null;
    }
    // No NULL is equal to anything, so a key may hold many unless they are taken to match.
    ImmutableBitSet equal = fixedBy(SqlKind.EQUALS, join);
    ImmutableBitSet alike = equal.union(fixedBy(SqlKind.IS_NOT_DISTINCT_FROM, join));
    RelNode right = join.getRight();
    return Boolean.TRUE.equals(metadata.areColumnsUnique(right, equal, /* ignoreNulls= */ true))
            || Boolean.TRUE.equals(metadata.areColumnsUnique(right, alike))
        ? project.copy(project.getTraitSet(), List.of(join.getLeft()))
        : null;
  }

  /** The right input's fields that this kind of comparison ties to a value of the left row. */
  private static ImmutableBitSet fixedBy(SqlKind comparison, Join join) {
    int width = width(join.getLeft());
    ImmutableBitSet.Builder fixed = ImmutableBitSet.builder();
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      for (int side = 0; side < 2 && conjunct.isA(comparison); side++) {
        List<RexNode> sides = ((RexCall) conjunct).getOperands();
        if (withoutCast(sides.get(side)) instanceof RexInputRef field
            && field.getIndex() >= width
            && InputFinder.bits(sides.get(1 - side)).length() <= width) {
          fixed.set(field.getIndex() - width);
        }
      }
    }
    return fixed.build();
  }

  /** The bridge shows only the casts that keep different values apart. */
  private static RexNode withoutCast(RexNode value) {
    return value.isA(SqlKind.CAST) ? ((RexCall) value).getOperands().get(0) : value;
  }
}
