package io.ogive.optimizer.calcite.bridge;

import static com.google.common.base.Verify.verify;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Makes a logical plan of Calcite's nodes, and fails at one that has no counterpart. */
final class ReturnTrip {
  static final ImmutableBiMap<JoinRelType, JoinType> JOIN_TYPES =
      ImmutableBiMap.of(
          JoinRelType.INNER, JoinType.INNER,
          JoinRelType.LEFT, JoinType.LEFT,
          JoinRelType.RIGHT, JoinType.RIGHT,
          JoinRelType.FULL, JoinType.FULL,
          JoinRelType.SEMI, JoinType.SEMI,
          JoinRelType.ANTI, JoinType.ANTI);

  /**
   * Which identity a field would like to have.
   *
   * @param named by the field's name
   * @param united for a union, which takes its names from its first input, by that input's column
   */
  record Hints(Map<String, Column> named, Map<Column, Column> united) {}

  /** A node's plan, and the column of each field. The plan may have further outputs. */
  private record Rows(Relation relation, List<Column> fields) {}

  private final ExpressionBridge expressions;
  private final Hints hints;
  private final ColumnAllocator allocator;
  private final Set<Column> reserved;
  private final Set<Column> made = new HashSet<>();
  private final Set<Column> madeTwice = new HashSet<>();

  private ReturnTrip(
      ExpressionBridge expressions, Hints hints, ColumnAllocator allocator, Set<Column> reserved) {
    this.expressions = expressions;
    this.hints = hints;
    this.allocator = allocator;
    this.reserved = reserved;
  }

  /**
   * The outputs, and the columns that opaque operators use, must have their old identities. If a
   * hint has given one of those to another value, a second attempt ignores that hint.
   */
  static Relation translate(
      RelNode node,
      List<Column> outputs,
      ExpressionBridge expressions,
      Hints hints,
      ColumnAllocator allocator) {
    Set<Column> reserved = new HashSet<>();
    while (true) {
      ReturnTrip trip = new ReturnTrip(expressions, hints, allocator, reserved);
      Relation relation = trip.as(trip.rows(node), outputs);
      if (trip.madeTwice.isEmpty()) {
        return relation;
      }
      verify(reserved.addAll(trip.madeTwice), "two operators make %s", trip.madeTwice);
    }
  }

  private Rows rows(RelNode vertex) {
    Cancellation.checkpoint();
    RelNode node = vertex.stripped();
    if (node instanceof TableScan scan) {
      return scan(scan, scan, IntStream.range(0, fields(scan).size()).boxed().toList());
    }
    if (node instanceof Project project
        && project.getInput().stripped() instanceof TableScan scan
        && project.getProjects().stream().allMatch(RexInputRef.class::isInstance)
        && Set.copyOf(project.getProjects()).size() == project.getProjects().size()) {
      return scan(scan, project, project.getProjects().stream().map(ReturnTrip::position).toList());
    }
    List<Rows> inputs = inputs(node);
    if (node instanceof OpaqueRel opaque) {
      return opaque(opaque.relation(), inputs);
    } else if (node instanceof Filter filter) {
      Rows input = inputs.get(0);
      Expression condition = expressions.fromCalcite(filter.getCondition(), input.fields());
      return new Rows(new Relation.Filter(input.relation(), condition), input.fields());
    } else if (node instanceof Project project) {
      return project(project, inputs.get(0));
    } else if (node instanceof Join join) {
      return join(join, inputs.get(0), inputs.get(1));
    } else if (node instanceof Aggregate aggregate && Aggregate.isSimple(aggregate)) {
      return aggregate(aggregate, inputs.get(0));
    } else if (node instanceof Sort sort) {
      return sort(sort, inputs.get(0));
    } else if (node instanceof Union union && union.all) {
      return union(inputs);
    }
    throw new IllegalArgumentException("no operator for " + node);
  }

  private List<Rows> inputs(RelNode node) {
    boolean anti =
        node instanceof OpaqueRel opaque
            ? opaque.relation() instanceof Relation.Join hidden && hidden.type() == JoinType.ANTI
            : node instanceof Join join && join.getJoinType() == JoinRelType.ANTI;
    if (!anti) {
      return node.getInputs().stream().map(this::rows).toList();
    }
    // If this was a left join, a projection above it makes the right columns again, as NULLs.
    Rows left = rows(node.getInput(0));
    Set<Column> before = Set.copyOf(made);
    Rows right = rows(node.getInput(1));
    made.retainAll(before);
    return List.of(left, right);
  }

  private Rows scan(TableScan scan, RelNode selection, List<Integer> positions) {
    CatalogTable table = (CatalogTable) scan.getTable();
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : fields(selection)) {
      String name = fields(scan).get(positions.get(field.getIndex())).getName();
      Type type = expressions.types().fromCalcite(field.getType());
      columns.add(column(hints.named().get(field.getName()), name, type));
    }
    List<Integer> ordinals = positions.stream().map(table::ordinal).toList();
    return new Rows(new Relation.Scan(table.definition(), List.copyOf(columns), ordinals), columns);
  }

  private Rows opaque(Relation original, List<Rows> inputs) {
    List<Relation> restored = new ArrayList<>();
    Set<Column> own = new HashSet<>(original.outputs());
    for (Relation input : original.inputs()) {
      restored.add(as(inputs.get(restored.size()), input.outputs()));
      input.outputs().forEach(own::remove);
    }
    own.forEach(this::insistOn);
    return new Rows(original.withInputs(restored), original.outputs());
  }

  private Rows project(Project project, Rows input) {
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    boolean leavesTrace = project.getProjects().isEmpty();
    for (RelDataTypeField field : fields(project)) {
      RexNode node = project.getProjects().get(field.getIndex());
      Expression value = expressions.fromCalcite(node, input.fields());
      Column hint = hints.named().get(field.getName());
      boolean passes =
          node instanceof RexInputRef && (value.equals(hint) || !isFree(hint, value.type()));
      Column column = passes ? (Column) value : column(hint, value);
      leavesTrace |= hint != null || !passes;
      definitions.put(column, value);
      columns.add(column);
    }
    return new Rows(
        leavesTrace ? new Relation.Project(input.relation(), definitions) : input.relation(),
        columns);
  }

  private Rows join(Join join, Rows left, Rows right) {
    List<Column> both = new ArrayList<>(left.fields());
    both.addAll(right.fields());
    return new Rows(
        new Relation.Join(
            requireNonNull(JOIN_TYPES.get(join.getJoinType())),
            left.relation(),
            right.relation(),
            expressions.fromCalcite(join.getCondition(), both)),
        join.getJoinType().projectsRight() ? both : left.fields());
  }

  private Rows aggregate(Aggregate aggregate, Rows input) {
    List<Column> keys = aggregate.getGroupSet().asList().stream().map(input.fields()::get).toList();
    List<Column> columns = new ArrayList<>(keys);
    List<AggregateCall> calls = new ArrayList<>();
    for (org.apache.calcite.rel.core.AggregateCall call : aggregate.getAggCallList()) {
      verify(!call.hasFilter() && !call.hasCollation(), "no aggregate for %s", call);
      List<Column> operands = call.getArgList().stream().map(input.fields()::get).toList();
      Signature function =
          expressions.functions().signature(call.getAggregation(), Column.types(operands));
      int count = function.parameters().size();
      String label = function.name() + "(" + (count == 0 ? "*" : operands.get(0)) + ")";
      Column output = column(hints.named().get(call.name), label, function.result());
      Column filter = operands.size() > count ? operands.get(count) : null;
      calls.add(
          new AggregateCall(
              output, function, operands.subList(0, count), call.isDistinct(), filter));
      columns.add(output);
    }
    List<Column> distinct = keys.stream().distinct().toList();
    return new Rows(new Relation.Aggregate(input.relation(), distinct, calls), columns);
  }

  private Rows sort(Sort sort, Rows input) {
    List<SortKey> keys = new ArrayList<>();
    for (RelFieldCollation key : sort.collation.getFieldCollations()) {
      keys.add(
          new SortKey(
              input.fields().get(key.getFieldIndex()),
              key.direction.isDescending(),
              key.nullDirection == RelFieldCollation.NullDirection.FIRST));
    }
    Relation rows = keys.isEmpty() ? input.relation() : new Relation.Sort(input.relation(), keys);
    if (sort.offset != null || sort.fetch != null) {
      rows = new Relation.Limit(rows, new RowRange(count(sort.offset), count(sort.fetch)));
    }
    return new Rows(rows, input.fields());
  }

  private Expression count(@Nullable RexNode count) {
    return count == null
        ? RowRange.ABSENT
        : Cast.to(Type.BIGINT, expressions.fromCalcite(count, List.of()));
  }

  private Rows union(List<Rows> inputs) {
    List<Column> outputs =
        inputs.get(0).fields().stream()
            .map(each -> column(hints.united().get(each), each))
            .toList();
    List<Relation> branches = new ArrayList<>();
    for (Rows input : inputs) {
      verify(Column.types(input.fields()).equals(Column.types(outputs)), "a union of two types");
      Set<Column> seen = new HashSet<>();
      branches.add(
          as(
              input,
              input.fields().stream()
                  .map(each -> seen.add(each) ? each : allocator.columnFor(each))
                  .toList()));
    }
    return new Rows(new Relation.UnionAll(branches, outputs), outputs);
  }

  /** The plan with exactly these outputs, which stand for its fields. */
  private Relation as(Rows rows, List<Column> outputs) {
    verify(Column.types(rows.fields()).equals(Column.types(outputs)), "%s changed type", outputs);
    if (rows.fields().equals(outputs)) {
      return rows.relation().select(outputs);
    }
    IntStream.range(0, outputs.size())
        .filter(at -> !outputs.get(at).equals(rows.fields().get(at)))
        .forEach(at -> insistOn(outputs.get(at)));
    return new Relation.Project(rows.relation(), List.copyOf(rows.fields()), outputs);
  }

  private void insistOn(Column column) {
    if (!made.add(column)) {
      madeTwice.add(column);
    }
  }

  private Column column(@Nullable Column hint, Expression value) {
    return isFree(hint, value.type()) ? column(hint, "", value.type()) : allocator.columnFor(value);
  }

  private Column column(@Nullable Column hint, String name, Type type) {
    Column column = isFree(hint, type) ? requireNonNull(hint) : allocator.newColumn(name, type);
    made.add(column);
    return column;
  }

  private boolean isFree(@Nullable Column hint, Type type) {
    return hint != null
        && hint.type().equals(type)
        && !made.contains(hint)
        && !reserved.contains(hint);
  }

  private static List<RelDataTypeField> fields(RelNode node) {
    return node.getRowType().getFieldList();
  }

  private static int position(RexNode field) {
    return ((RexInputRef) field).getIndex();
  }
}
