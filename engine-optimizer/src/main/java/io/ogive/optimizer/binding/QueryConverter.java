package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.syntax.GroupingSetsOperator;
import io.ogive.optimizer.syntax.Positions;
import io.ogive.optimizer.syntax.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.AggregatingScope;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's converter from a validated query to relational operators, with expressions converted
 * one for one. Inside a subquery, a {@link RexDynamicParam} stands for one of its arguments.
 */
final class QueryConverter extends SqlToRelConverter {
  // A negative bloat keeps projections apart, so that no expression is evaluated twice.
  private static final Config CONFIG =
      config()
          .withExpand(false)
          .withRemoveSortInSubQuery(false)
          .withRelBuilderConfigTransform(
              builder -> builder.withSimplify(false).withSimplifyValues(false).withBloat(-1));

  /** A subquery that is being converted, and the query that holds it. */
  private record Frame(Blackboard outer, List<RexNode> arguments) {}

  private final Deque<Frame> frames = new ArrayDeque<>();

  /** The queries that have been converted up to their grouping. */
  private final Set<Blackboard> grouped = new HashSet<>();

  private final ExpansionBudget expansions;
  private int subqueries;

  QueryConverter(NameValidator validator, ExpansionBudget expansions, EstimatedMetadata metadata) {
    super(
        (type, sql, schemaPath, viewPath) -> {
          throw new IllegalStateException("views are tables to Calcite");
        },
        validator,
        validator.reader(),
        cluster(validator, metadata),
        call -> null,
        CONFIG);
    this.expansions = expansions;
  }

  private static RelOptCluster cluster(NameValidator validator, EstimatedMetadata metadata) {
    RelOptCluster cluster =
        RelOptCluster.create(
            new HepPlanner(HepProgram.builder().build()),
            new RexBuilder(validator.getTypeFactory()));
    cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(metadata));
    return cluster;
  }

  RelNode convert(SqlNode query) {
    return convertQueryRecursive(query, false, null).rel;
  }

  @Override
  public RelNode convertSelect(SqlSelect select, boolean top) {
    expansions.spend();
    return super.convertSelect(select, top);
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
    if (node instanceof SqlIdentifier name) {
      return outerColumn(name, board);
    }
    if (!(node instanceof SqlCall call)) {
      return null;
    }
    SqlOperator operator = call.getOperator();
    if (operator.getKind() == SqlKind.AS) {
      return board.convertExpression(call.operand(0));
    }
    if (operator instanceof GroupingSetsOperator) {
      return rexBuilder.makeLiteral(true);
    }
    if (operator instanceof OuterName outer) {
      return board.convertExpression(outer.column());
    }
    Term term = TermOperator.termOf(call);
    if (term instanceof Term.Subquery subquery) {
      return subquery(call, subquery, board);
    }
    if (term == null) {
      throw Positions.error(ErrorCode.GROUPING_ERROR, "an aggregate is not allowed here", call);
    }
    RelDataType type =
        term instanceof Term.Condition
            ? typeFactory.createSqlType(SqlTypeName.BOOLEAN)
            : NameValidator.ANY;
    return rexBuilder.makeCall(
        call.getParserPosition(), type, operator, convertAll(call.getOperandList(), board));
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
    frames.push(new Frame(board, new ArrayList<>()));
    RelNode query = convert(call.operand(subjects));
    operands.addAll(frames.pop().arguments());
    SqlOperator operator = new SubqueryOperator(subqueries++, term, query, subjects);
    return rexBuilder.makeCall(call.getParserPosition(), NameValidator.ANY, operator, operands);
  }

  /** The argument that the name stands for, if it belongs to a query around this subquery. */
  private @Nullable RexNode outerColumn(SqlIdentifier name, Blackboard board) {
    Frame frame = frames.peek();
    if (frame == null) {
      return null;
    }
    SqlIdentifier qualified = board.scope.fullyQualify(name).identifier;
    SqlValidatorNamespace table = tableOf(qualified, board.scope);
    if (table == null || !table.equals(tableOf(qualified, frame.outer().scope))) {
      return null;
    }
    frames.pop();
    RexNode argument = convertInOuter(qualified, frame.outer());
    frames.push(frame);
    if (!frame.arguments().contains(argument)) {
      frame.arguments().add(argument);
    }
    return rexBuilder.makeDynamicParam(NameValidator.ANY, frame.arguments().indexOf(argument));
  }

  private RexNode convertInOuter(SqlIdentifier name, Blackboard outer) {
    RexNode further = outerColumn(name, outer);
    if (further != null) {
      return further;
    }
    // The validator does not look for ungrouped columns inside subqueries.
    if (grouped.contains(outer)
        && requireNonNull(validator).getSelectScope((SqlSelect) outer.scope.getNode())
            instanceof AggregatingScope grouping) {
      grouping.checkAggregateExpr(name, true);
    }
    return outer.convertExpression(name);
  }

  private @Nullable SqlValidatorNamespace tableOf(SqlIdentifier name, SqlValidatorScope scope) {
    SqlValidatorScope.ResolvedImpl resolved = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(name.names.subList(0, 1), catalogReader.nameMatcher(), false, resolved);
    return resolved.count() == 1 ? resolved.only().namespace : null;
  }
}
