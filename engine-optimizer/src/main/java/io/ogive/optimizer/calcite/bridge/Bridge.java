package io.ogive.optimizer.calcite.bridge;

import static java.util.Objects.requireNonNull;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelFieldCollation.Direction;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Translates the plans of one statement, and remembers what it needs to translate them back. */
public final class Bridge {
  private final Catalog catalog;
  private final ColumnAllocator allocator;
  private final TypeBridge types = new TypeBridge();
  private final ExpressionBridge expressions;
  private final RelOptCluster cluster;
  private final Map<String, CatalogTable> tables = new HashMap<>();
  private final ReturnTrip.Hints hints = new ReturnTrip.Hints(new HashMap<>(), new HashMap<>());

  /** The allocator must be the one that made the plans' columns. */
  public Bridge(RelOptPlanner planner, Catalog catalog, ColumnAllocator allocator) {
    this(planner, catalog, allocator, /* sealing= */ true);
  }

  /**
   * Without sealing, only what is volatile is hidden. That is for a rule which itself keeps each
   * guard before what it guards.
   */
  public Bridge(
      RelOptPlanner planner, Catalog catalog, ColumnAllocator allocator, boolean sealing) {
    expressions =
        new ExpressionBridge(types, new LiteralBridge(types), new FunctionBridge(types), sealing);
    this.catalog = catalog;
    this.allocator = allocator;
    cluster = RelOptCluster.create(planner, expressions.rex());
  }

  public TypedCalls calls(FunctionCatalog functions) {
    return new TypedCalls(expressions, functions);
  }

  public RelOptCluster cluster() {
    return cluster;
  }

  /** A plan for the node's rows, in which its fields are these columns. */
  public Relation fromCalcite(RelNode node, List<Column> outputs) {
    return ReturnTrip.translate(node, outputs, expressions, hints, allocator);
  }

  /** A plan for the node's rows, in which each field is a new column. */
  public Relation fromCalcite(RelNode node) {
    return fromCalcite(
        node,
        node.getRowType().getFieldList().stream()
            .map(field -> allocator.newColumn(field.getName(), fromCalcite(field.getType())))
            .toList());
  }

  /** The expression, where each field is the column at its position. */
  public Expression fromCalcite(RexNode node, List<Column> fields) {
    return expressions.fromCalcite(node, fields);
  }

  public Type fromCalcite(RelDataType type) {
    return types.fromCalcite(type);
  }

  public static JoinType fromCalcite(JoinRelType type) {
    return requireNonNull(ReturnTrip.JOIN_TYPES.get(type));
  }

  /** The function of one of the node's calls. An operand beyond its parameters is its filter. */
  public Signature signature(org.apache.calcite.rel.core.AggregateCall call, Aggregate node) {
    List<RelDataTypeField> fields = node.getInput().getRowType().getFieldList();
    return expressions
        .functions()
        .signature(
            call.getAggregation(),
            call.getArgList().stream().map(at -> fromCalcite(fields.get(at).getType())).toList());
  }

  public RelDataType nullable(RelDataType type) {
    return types.createTypeWithNullability(type, true);
  }

  /** The value in a type that is known to hold it. */
  public RexNode retype(RexNode value, RelDataType type) {
    return expressions.retype(value, type);
  }

  /** A type that may be NULL. */
  public RelDataType toCalcite(Type type) {
    return types.toCalcite(type, /* nullable= */ true);
  }

  /** The expressions, where each column is the node's field at its position. */
  public List<RexNode> toCalcite(List<Expression> values, List<Column> columns, RelNode node) {
    Map<Column, RexInputRef> fields = new HashMap<>();
    columns.forEach(column -> fields.put(column, RexInputRef.of(fields.size(), node.getRowType())));
    return expressions.toCalcite(values, fields);
  }

  /** A node whose fields are the relation's outputs. */
  public RelNode toCalcite(Relation relation) {
    Cancellation.checkpoint();
    List<RelNode> inputs = new ArrayList<>();
    Map<Column, RexInputRef> fields = new HashMap<>();
    int offset = 0;
    for (Relation input : relation.inputs()) {
      RelNode node = toCalcite(input);
      inputs.add(node);
      List<Column> columns = input.outputs();
      for (RelDataTypeField field : node.getRowType().getFieldList()) {
        fields.put(columns.get(field.getIndex()), new RexInputRef(offset++, field.getType()));
      }
    }
    boolean mobile =
        relation.expressions().stream()
            .allMatch(expressions.sealing() ? Hazards::isMobile : Expressions::isDeterministic);
    RelNode node = mobile ? relation.accept(new Standard(inputs, fields)).orElse(null) : null;
    if (node != null) {
      return node;
    }
    RelDataTypeFactory.Builder row = types.builder();
    relation.outputs().forEach(each -> row.add(name(each), types.toCalcite(each.type(), true)));
    return new OpaqueRel(cluster, relation, row.build(), inputs);
  }

  /** Calcite's own operator, if it has one that means the same. */
  private final class Standard implements Relation.Visitor<Optional<RelNode>> {
    private final List<RelNode> inputs;
    private final Map<Column, RexInputRef> fields;

    Standard(List<RelNode> inputs, Map<Column, RexInputRef> fields) {
      this.inputs = inputs;
      this.fields = fields;
    }

    @Override
    public Optional<RelNode> visit(Relation.Scan scan) {
      return scan.isStored() ? Optional.of(scan(scan)) : Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Filter filter) {
      RexNode condition = expressions.toCalcite(filter.condition(), fields);
      return Optional.of(LogicalFilter.create(inputs.get(0), condition));
    }

    @Override
    public Optional<RelNode> visit(Relation.Project project) {
      List<RexNode> values = expressions.toCalcite(project.expressions(), fields);
      return Optional.of(project(inputs.get(0), values, project.outputs()));
    }

    @Override
    public Optional<RelNode> visit(Relation.Join join) {
      if (join.mark() != null) {
        return Optional.empty();
      }
      RexNode condition = expressions.toCalcite(join.condition(), fields);
      JoinRelType type = ReturnTrip.JOIN_TYPES.inverse().get(join.type());
      return Optional.of(
          LogicalJoin.create(inputs.get(0), inputs.get(1), List.of(), condition, Set.of(), type));
    }

    @Override
    public Optional<RelNode> visit(Relation.AsofJoin join) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Sample sample) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Aggregate aggregate) {
      return Optional.of(aggregate(aggregate, inputs.get(0)));
    }

    @Override
    public Optional<RelNode> visit(Relation.Sort sort) {
      List<Column> columns = sort.outputs();
      List<RelFieldCollation> keys = sort.keys().stream().map(key -> key(key, columns)).toList();
      return keys.isEmpty()
          ? Optional.empty()
          : Optional.of(LogicalSort.create(inputs.get(0), RelCollations.of(keys), null, null));
    }

    @Override
    public Optional<RelNode> visit(Relation.Limit limit) {
      return Optional.ofNullable(limit(limit.range(), inputs.get(0)));
    }

    @Override
    public Optional<RelNode> visit(Relation.UnionAll union) {
      if (inputs.size() < 2) {
        return Optional.empty();
      }
      List<Column> first = union.inputs().get(0).outputs();
      for (int i = 0; i < first.size(); i++) {
        hints.united().put(first.get(i), union.outputs().get(i));
      }
      return Optional.of(LogicalUnion.create(inputs, /* all= */ true));
    }

    @Override
    public Optional<RelNode> visit(Relation.Unnest unnest) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Series series) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.ConstantRows constants) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.CorrelatedJoin join) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Window window) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Expand expand) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.WithScan scan) {
      return Optional.empty();
    }

    @Override
    public Optional<RelNode> visit(Relation.Recursion recursion) {
      return Optional.empty();
    }
  }

  private RelNode scan(Relation.Scan scan) {
    CatalogTable table =
        tables.computeIfAbsent(
            scan.table(), name -> new CatalogTable(name, catalog.table(name).orElseThrow(), types));
    return project(
        LogicalTableScan.create(cluster, table, List.of()),
        scan.ordinals().stream()
            .map(ordinal -> RexInputRef.of(table.field(ordinal), table.getRowType()))
            .toList(),
        scan.outputs());
  }

  private RelNode project(RelNode input, List<? extends RexNode> values, List<Column> outputs) {
    List<String> names = outputs.stream().map(this::name).toList();
    return LogicalProject.create(input, List.of(), values, names, Set.of());
  }

  private RelNode aggregate(Relation.Aggregate aggregate, RelNode rows) {
    List<Column> given = aggregate.input().outputs();
    List<Column> keys = aggregate.keys();
    List<Column> columns = given;
    RelNode input = rows;
    // Calcite's keys come in the order of its input. A projection without names leaves no trace.
    if (!given.stream().filter(keys::contains).toList().equals(keys)) {
      columns = Stream.concat(keys.stream(), given.stream()).distinct().toList();
      List<RexInputRef> moved =
          columns.stream()
              .map(each -> RexInputRef.of(given.indexOf(each), rows.getRowType()))
              .toList();
      List<String> names = moved.stream().map(RexInputRef::getName).toList();
      input = LogicalProject.create(rows, List.of(), moved, names, Set.of());
    }
    List<org.apache.calcite.rel.core.AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.aggregates()) {
      Aggregation positional =
          new Aggregation(
              call.function(),
              call.arguments().stream().map(columns::indexOf).toList(),
              call.distinct(),
              call.filter() == null ? Aggregation.UNFILTERED : columns.indexOf(call.filter()));
      calls.add(
          positional.toCalcite(expressions, input, !keys.isEmpty()).withName(name(call.output())));
    }
    ImmutableBitSet group = ImmutableBitSet.of(keys.stream().map(columns::indexOf).toList());
    return LogicalAggregate.create(input, List.of(), group, null, calls);
  }

  private static RelFieldCollation key(SortKey key, List<Column> columns) {
    return new RelFieldCollation(
        columns.indexOf(key.column()),
        key.descending() ? Direction.DESCENDING : Direction.ASCENDING,
        key.nullsFirst() ? NullDirection.FIRST : NullDirection.LAST);
  }

  /** Calcite keeps no order between operators, so a limit becomes part of the sort beneath it. */
  private @Nullable RelNode limit(RowRange range, RelNode input) {
    if (!isCount(range.offset()) || !isCount(range.limit())) {
      return null;
    }
    RexNode offset = count(range.offset());
    RexNode fetch = count(range.limit());
    if (offset == null && fetch == null) {
      return null;
    }
    return input instanceof LogicalSort sort && sort.offset == null && sort.fetch == null
        ? LogicalSort.create(sort.getInput(), sort.collation, offset, fetch)
        : LogicalSort.create(input, RelCollations.EMPTY, offset, fetch);
  }

  /** Rules read a count as an {@code int}, and do not expect a parameter to be NULL. */
  private static boolean isCount(Expression count) {
    return count.equals(RowRange.ABSENT)
        || (count instanceof Literal literal
            && literal.value() instanceof Long rows
            && rows >= 0
            && rows <= Integer.MAX_VALUE);
  }

  private @Nullable RexNode count(Expression count) {
    return count.equals(RowRange.ABSENT) ? null : expressions.toCalcite(count, Map.of());
  }

  private String name(Column column) {
    String name = "#" + column.id();
    hints.named().put(name, column);
    return name;
  }
}
