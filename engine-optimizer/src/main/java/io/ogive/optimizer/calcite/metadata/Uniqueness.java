package io.ogive.optimizer.calcite.metadata;

import static java.util.Objects.requireNonNull;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.calcite.bridge.OpaqueRel;
import io.ogive.optimizer.logical.Relation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Proves that no two rows are alike in some fields, from constraints and never from statistics. */
final class Uniqueness {
  /** A join asks its right input twice, which joins nested on the right would make exponential. */
  private static final int MOST_STEPS = 10_000;

  /**
   * Two rows of one node that are supposed to differ, and are to be proved the same row.
   *
   * @param alike the fields in which they are not distinct
   * @param present the fields in which neither has a NULL
   */
  private record RowPair(ImmutableBitSet alike, ImmutableBitSet present) {
    /** The rows of an input that they came from. A field that is not the input's maps below 0. */
    RowPair from(IntUnaryOperator source) {
      return new RowPair(map(alike, source), map(present, source));
    }

    private static ImmutableBitSet map(ImmutableBitSet fields, IntUnaryOperator source) {
      return ImmutableBitSet.of(fields.stream().map(source).filter(at -> at >= 0).toArray());
    }

    /** Adds what follows if both meet the condition while only the fields in range can differ. */
    RowPair meeting(RexNode condition, ImmutableBitSet range) {
      ImmutableBitSet nowAlike = alike;
      ImmutableBitSet nowPresent = present;
      for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
        boolean strict = conjunct.isA(SqlKind.EQUALS) || conjunct.isA(SqlKind.IS_NOT_NULL);
        if (!strict && !conjunct.isA(SqlKind.IS_NOT_DISTINCT_FROM)) {
          continue;
        }
        List<RexNode> sides = ((RexCall) conjunct).getOperands();
        for (int side = 0; side < sides.size(); side++) {
          if (sides.get(side) instanceof RexInputRef field) {
            boolean fixed =
                sides.size() == 2 && !InputFinder.bits(sides.get(1 - side)).intersects(range);
            nowAlike = nowAlike.setIf(field.getIndex(), fixed);
            nowPresent = nowPresent.setIf(field.getIndex(), strict);
          }
        }
      }
      return new RowPair(nowAlike, nowPresent);
    }
  }

  private int steps;

  private Uniqueness() {}

  /** With {@code ignoreNulls}, rows that have a NULL in one of the fields do not count. */
  static boolean proves(RelNode node, ImmutableBitSet fields, boolean ignoreNulls) {
    RowPair pair = new RowPair(fields, ignoreNulls ? fields : ImmutableBitSet.of());
    return new Uniqueness().areSame(pair, node);
  }

  /** Keys with no field to spare: one, and for each of its fields one without it, if there is. */
  static Set<ImmutableBitSet> keys(RelNode node, boolean ignoreNulls) {
    ImmutableBitSet all = ImmutableBitSet.range(node.getRowType().getFieldCount());
    Set<ImmutableBitSet> keys = new LinkedHashSet<>();
    keyAmong(all, node, ignoreNulls)
        .ifPresent(
            first -> {
              keys.add(first);
              first.forEachInt(
                  field -> keyAmong(all.clear(field), node, ignoreNulls).ifPresent(keys::add));
            });
    return keys;
  }

  private static Optional<ImmutableBitSet> keyAmong(
      ImmutableBitSet fields, RelNode node, boolean ignoreNulls) {
    if (!proves(node, fields, ignoreNulls)) {
      return Optional.empty();
    }
    ImmutableBitSet key = fields;
    for (int field : fields) {
      key = proves(node, key.clear(field), ignoreNulls) ? key.clear(field) : key;
    }
    return Optional.of(key);
  }

  private boolean areSame(RowPair pair, RelNode vertex) {
    Cancellation.checkpoint();
    RelNode node = vertex.stripped();
    if (++steps > MOST_STEPS) {
      return false;
    }
    if (node instanceof TableScan scan) {
      ImmutableBitSet equal = ImmutableBitSet.of();
      for (int field : pair.alike()) {
        boolean nullable = scan.getRowType().getFieldList().get(field).getType().isNullable();
        equal = equal.setIf(field, !nullable || pair.present().get(field));
      }
      return requireNonNull(scan.getTable().getKeys()).stream().anyMatch(equal::contains);
    }
    if (node instanceof Filter filter) {
      ImmutableBitSet all = ImmutableBitSet.range(filter.getRowType().getFieldCount());
      return areSame(pair.meeting(filter.getCondition(), all), filter.getInput());
    }
    if (node instanceof Project project) {
      List<RexNode> values = project.getProjects();
      return areSame(
          pair.from(at -> values.get(at) instanceof RexInputRef field ? field.getIndex() : -1),
          project.getInput());
    }
    if (node instanceof Aggregate aggregate && Aggregate.isSimple(aggregate)) {
      List<Integer> keys = aggregate.getGroupSet().asList();
      return pair.alike().contains(ImmutableBitSet.range(keys.size()))
          || areSame(pair.from(at -> at < keys.size() ? keys.get(at) : -1), aggregate.getInput());
    }
    if (node instanceof OpaqueRel opaque && repeatsNoRow(opaque.relation())) {
      List<Column> outputs = opaque.relation().outputs();
      List<Column> given = opaque.relation().inputs().get(0).outputs();
      return areSame(pair.from(at -> given.indexOf(outputs.get(at))), opaque.getInput(0));
    }
    if (node instanceof Join join) {
      return areSameInJoin(pair, join);
    }
    return node instanceof Sort sort && areSame(pair, sort.getInput());
  }

  /** Two rows of a join are the same if one input's part is, and that part has only one match. */
  private boolean areSameInJoin(RowPair given, Join join) {
    JoinRelType type = join.getJoinType();
    if (type == JoinRelType.SEMI || type == JoinRelType.ANTI) {
      return areSame(given, join.getLeft());
    }
    int width = join.getLeft().getRowType().getFieldCount();
    ImmutableBitSet all = ImmutableBitSet.range(join.getRowType().getFieldCount());
    IntUnaryOperator left = at -> at < width ? at : -1;
    IntUnaryOperator right = at -> at - width;
    RexNode condition = join.getCondition();
    RowPair pair = type == JoinRelType.INNER ? given.meeting(condition, all) : given;
    if (type == JoinRelType.INNER && areSame(pair.from(right), join.getRight())) {
      RowPair ofOneRow = pair.meeting(condition, ImmutableBitSet.range(width));
      return areSame(ofOneRow.from(left), join.getLeft());
    }
    RowPair ofOneRow = pair.meeting(condition, all.except(ImmutableBitSet.range(width)));
    return (type == JoinRelType.INNER || type == JoinRelType.LEFT)
        && areSame(ofOneRow.from(right), join.getRight())
        && areSame(pair.from(left), join.getLeft());
  }

  /** Whether the operator gives each row of its first input at most once, and no other rows. */
  private static boolean repeatsNoRow(Relation relation) {
    return relation instanceof Relation.Filter
        || relation instanceof Relation.Project
        || relation instanceof Relation.Limit
        || relation instanceof Relation.Window
        || (relation instanceof Relation.Join join && join.type() == JoinType.MARK);
  }
}
