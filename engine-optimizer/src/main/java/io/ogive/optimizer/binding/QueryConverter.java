package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.naming.NameValidator;
import io.ogive.optimizer.naming.OuterAggregates;
import io.ogive.optimizer.naming.OuterName;
import io.ogive.optimizer.naming.PackedTerms;
import io.ogive.optimizer.naming.Untyped;
import io.ogive.optimizer.tree.AliasedTable;
import io.ogive.optimizer.tree.DistinctOn;
import io.ogive.optimizer.tree.ExistenceJoin;
import io.ogive.optimizer.tree.GroupingSetsOperator;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.tree.WithItem;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.hint.HintStrategyTable;
import org.apache.calcite.rel.hint.RelHint;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.AggregatingScope;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's converter from a validated query to relational operators, with expressions converted
 * one for one. Inside a subquery, a {@link RexDynamicParam} stands for one of its arguments.
 */
final class QueryConverter extends SqlToRelConverter {
  private static final String PLACE = "place";

  /** It keeps nothing but a few literals, which are slow to make. */
  private static final RexBuilder EXPRESSIONS = new RexBuilder(Untyped.FACTORY);

  // A negative bloat keeps projections apart, so that no expression is evaluated twice.
  private static final Config CONFIG =
      config()
          .withExpand(false)
          .withHintStrategyTable(
              HintStrategyTable.builder()
                  .hintStrategy(PLACE, (hint, node) -> node instanceof SetOp)
                  .build())
          .withRemoveSortInSubQuery(false)
          .withRelBuilderConfigTransform(
              builder -> builder.withSimplify(false).withSimplifyValues(false).withBloat(-1));

  /** For each subquery that is being converted, innermost first, the outer columns it reads. */
  private final Deque<List<OuterName>> frames = new ArrayDeque<>();

  /** The queries that have been converted up to their grouping. */
  private final Set<Blackboard> grouped = new HashSet<>();

  /** The sort keys of the queries with DISTINCT ON, which unlike a collation keep their repeats. */
  private final Map<Blackboard, List<RelFieldCollation>> distinctOn = new HashMap<>();

  private final ExpansionBudget expansions;
  private final WithItemConverter withItems;
  private int subqueries;

  QueryConverter(
      NameValidator validator,
      ExpansionBudget expansions,
      EstimatedMetadata metadata,
      boolean sharesItems) {
    super(
        (type, sql, schemaPath, viewPath) -> {
          throw new IllegalStateException("views are tables to Calcite");
        },
        validator,
        validator.reader(),
        cluster(metadata),
        call -> null,
        CONFIG);
    this.expansions = expansions;
    this.withItems = new WithItemConverter(this::convert, expansions, sharesItems);
  }

  private static RelOptCluster cluster(EstimatedMetadata metadata) {
    RelOptCluster cluster =
        RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), EXPRESSIONS);
    cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(metadata));
    return cluster;
  }

  RelNode convert(SqlNode query) {
    return convertQueryRecursive(query, false, null).rel;
  }

  @Override
  public RelNode convertSelect(SqlSelect select, boolean top) {
    expansions.spend(1);
    return super.convertSelect(select, top);
  }

  @Override
  protected void gatherOrderExprs(
      Blackboard board,
      SqlSelect select,
      @Nullable SqlNodeList items,
      List<SqlNode> extra,
      List<RelFieldCollation> keys) {
    if (items == null || DistinctOn.keysOf(select) == 0) {
      super.gatherOrderExprs(board, select, items, extra, keys);
    } else {
      super.gatherOrderExprs(
          board,
          select,
          SqlNodeList.of(items.getParserPosition(), Util.skipLast(items)),
          extra,
          keys);
      distinctOn.put(board, keys);
    }
  }

  @Override
  protected void convertOrder(
      SqlSelect select,
      Blackboard board,
      RelCollation collation,
      List<SqlNode> extra,
      @Nullable SqlNode offset,
      @Nullable SqlNode fetch) {
    List<RelFieldCollation> keys = distinctOn.remove(board);
    if (keys != null) {
      RelNode rows = requireNonNull(board.root);
      board.setRoot(
          Positions.at(
              select.getParserPosition(),
              () -> new FirstRows(rows, keys, DistinctOn.keysOf(select))),
          false);
    }
    super.convertOrder(select, board, collation, extra, offset, fetch);
  }

  @Override
  protected void convertFrom(Blackboard board, @Nullable SqlNode from) {
    if (from instanceof WithItem item) {
      board.setRoot(withItems.read(item, !frames.isEmpty()), true);
    } else {
      super.convertFrom(board, from);
    }
  }

  /** Unlike Calcite's own, keeps the aggregate as written, and notes that the query is grouped. */
  @Override
  protected RelNode createAggregate(
      Blackboard board,
      ImmutableBitSet keys,
      ImmutableList<ImmutableBitSet> groupingSets,
      List<AggregateCall> calls) {
    LogicalAggregate plain =
        LogicalAggregate.create(requireNonNull(board.root), List.of(), keys, groupingSets, calls);
    // A query's second aggregate is its DISTINCT.
    return grouped.add(board)
        ? SetsAggregate.withSets(
            plain, (SqlSelect) board.scope.getNode(), requireNonNull(validator))
        : plain;
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard board) {
    if (!(node instanceof SqlCall call)) {
      return null;
    }
    SqlOperator operator = call.getOperator();
    if (operator.getKind() == SqlKind.AS || operator instanceof OuterAggregates.Carrier) {
      return board.convertExpression(call.operand(0));
    }
    if (operator instanceof GroupingSetsOperator) {
      return rexBuilder.makeLiteral(true);
    }
    if (operator instanceof OuterName outer) {
      return argument(outer);
    }
    if (operator instanceof PackedTerms packed) {
      return packed.unpack(convertAll(call.getOperandList(), board), this::convertTerm);
    }
    Term term = TermOperator.termOf(call);
    if (term instanceof Term.Subquery subquery) {
      return subquery(call, subquery, board);
    }
    if (term == null) {
      throw Positions.error(ErrorCode.GROUPING_ERROR, "an aggregate is not allowed here", call);
    }
    return convertTerm(call, convertAll(call.getOperandList(), board));
  }

  private RexNode convertTerm(SqlCall call, List<RexNode> operands) {
    return rexBuilder.makeCall(
        call.getParserPosition(), Untyped.typeOf(call), call.getOperator(), operands);
  }

  private static List<RexNode> convertAll(List<SqlNode> nodes, Blackboard board) {
    List<RexNode> converted = new ArrayList<>();
    for (SqlNode node : nodes) {
      converted.add(board.convertExpression(node));
    }
    return converted;
  }

  private RexNode subquery(SqlCall call, Term.Subquery term, Blackboard board) {
    int subjects = call.operandCount() - 1;
    List<RexNode> operands = convertAll(call.getOperandList().subList(0, subjects), board);
    frames.push(new ArrayList<>());
    RelNode query = convert(call.operand(subjects));
    frames.pop().forEach(name -> operands.add(supply(name, board)));
    SqlOperator operator = new SubqueryOperator(subqueries++, term, query, subjects);
    return rexBuilder.makeCall(call.getParserPosition(), Untyped.ANY, operator, operands);
  }

  @Override
  protected void convertFrom(
      Blackboard board, @Nullable SqlNode from, @Nullable List<String> names) {
    if (from instanceof SqlJoin join) {
      board.setRoot(join(join), false);
    } else {
      super.convertFrom(board, from, names);
    }
  }

  /** Of Calcite's operators only a hint can remember a place in the text. */
  @Override
  protected RelNode convertSetOp(SqlCall call) {
    RelHint place = RelHint.builder(PLACE).position(call.getParserPosition()).build();
    return ((SetOp) super.convertSetOp(call)).attachHints(List.of(place));
  }

  /** Unlike Calcite's own, seeks no generated columns. */
  @Override
  public RelNode toRel(RelOptTable table, List<RelHint> hints) {
    return LogicalTableScan.create(cluster, table, hints);
  }

  /** Calcite's own would search both inputs for correlation, and copy their fields many times. */
  private RelNode join(SqlJoin join) {
    boolean lateral = AliasedTable.hasLateral(join.getRight());
    RelNode left = side(join.getLeft());
    if (lateral) {
      frames.push(new ArrayList<>());
    }
    RelNode right = side(join.getRight());
    List<OuterName> read = lateral ? frames.pop() : List.of();
    Blackboard both = boardOf(join);
    Join product =
        LogicalJoin.create(
            left, right, List.of(), rexBuilder.makeLiteral(true), Set.of(), JoinRelType.INNER);
    both.setRoot(product, false);
    SqlNode on = join.getCondition();
    RexNode condition = on == null ? product.getCondition() : both.convertExpression(on);
    if (lateral) {
      List<RexNode> operands = new ArrayList<>(List.of(condition));
      read.forEach(name -> operands.add(supply(name, both)));
      condition =
          rexBuilder.makeCall(
              join.getParserPosition(),
              typeFactory.createSqlType(SqlTypeName.BOOLEAN),
              new LateralOperator(),
              operands);
    }
    JoinRelType type =
        on == null ? JoinRelType.INNER : JoinRelType.valueOf(join.getJoinType().name());
    List<RelHint> hints =
        join instanceof ExistenceJoin existence
            ? List.of(RelHint.builder(existence.type().name()).build())
            : List.of();
    return LogicalJoin.create(left, right, hints, condition, Set.of(), type);
  }

  private RelNode side(SqlNode from) {
    Blackboard board = boardOf(from);
    convertFrom(board, from);
    return requireNonNull(board.root);
  }

  private Blackboard boardOf(SqlNode from) {
    return createBlackboard(requireNonNull(validator).getJoinScope(from), null, false);
  }

  /** The argument of the innermost subquery that stands for the column. */
  private RexNode argument(OuterName name) {
    List<OuterName> read = frames.element();
    if (!read.contains(name)) {
      read.add(name);
    }
    return rexBuilder.makeDynamicParam(Untyped.ANY, read.indexOf(name));
  }

  /** What the query around a subquery passes for the column: its own, or an argument in turn. */
  private RexNode supply(OuterName name, Blackboard board) {
    if (!name.belongsTo(board.scope)) {
      return argument(name);
    }
    // The validator does not look for ungrouped columns inside subqueries.
    if (grouped.contains(board)
        && requireNonNull(validator).getSelectScope((SqlSelect) board.scope.getNode())
            instanceof AggregatingScope grouping) {
      grouping.checkAggregateExpr(name.value(), true);
    }
    return board.convertExpression(name.value());
  }
}
