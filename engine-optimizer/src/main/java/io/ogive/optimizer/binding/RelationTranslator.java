package io.ogive.optimizer.binding;

import static java.util.Objects.requireNonNull;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.naming.Table;
import io.ogive.optimizer.subquery.ExpressionInput;
import io.ogive.optimizer.subquery.SubqueryJoiner;
import io.ogive.optimizer.tree.AggregateOperator;
import io.ogive.optimizer.tree.HiddenNames;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TableSource;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Translates Calcite's relational operators into the logical plan. */
final class RelationTranslator {
  private final Toolkit tools;
  private final List<Expression> arguments;

  /** Takes the arguments of the subquery to translate; a whole query has none. */
  RelationTranslator(Toolkit tools, List<Expression> arguments) {
    this.tools = tools;
    this.arguments = arguments;
  }

  Relation translate(RelNode node) {
    if (node instanceof TableScan scan) {
      return requireNonNull(scan.getTable().unwrap(Table.class)).read();
    } else if (node instanceof Project project) {
      return project(project);
    } else if (node instanceof Filter filter) {
      return over(translate(filter.getInput())).filter(filter.getCondition());
    } else if (node instanceof Join join) {
      return join(join);
    } else if (node instanceof Aggregate aggregate) {
      return aggregate(aggregate);
    } else if (node instanceof FirstRows first) {
      return first.translate(translate(first.getInput()), tools);
    } else if (node instanceof Sort sort) {
      return sort(sort);
    } else if (node instanceof SetOp operation) {
      return setOperation(operation);
    } else if (node instanceof WithItemRead read) {
      return read.translate(tools);
    } else if (node instanceof RecursiveUnion recursion) {
      return recursion.translate(this, tools);
    } else if (node instanceof Values) {
      // The one row of a query without FROM.
      Column filler = tools.columnFor(Literal.TRUE);
      return new Relation.ConstantRows(List.of(filler), List.of(List.of(Literal.TRUE)));
    }
    throw new IllegalStateException("unexpected operator " + node.getRelTypeName());
  }

  Selection select(RelNode node) {
    if (!(node instanceof Project project)) {
      return Selection.of(translate(node));
    }
    ExpressionTranslator expressions = over(translate(project.getInput()));
    if (project.getProjects().size() == 1
        && project.getProjects().get(0) instanceof RexCall call
        && call.getOperator() instanceof TermOperator operator
        && operator.term().equals(TableSource.Series.LATERAL)) {
      return Selection.of(series(call, expressions));
    }
    List<Expression> values = project.getProjects().stream().map(expressions::translate).toList();
    return new Selection(expressions.relation(), values);
  }

  private Relation series(RexCall call, ExpressionTranslator expressions) {
    List<Expression> bounds = call.getOperands().stream().map(expressions::translate).toList();
    Relation series =
        Positions.at(call.getParserPosition(), () -> SeriesBinder.bind(tools, bounds));
    // Only bounds with subqueries need more than the one row of a query without FROM.
    return !(expressions.relation() instanceof Relation.ConstantRows)
        ? tools.project(
            tools.joiner().lateral(JoinType.INNER, expressions.relation(), series).relation(),
            series.outputs())
        : series;
  }

  private ExpressionTranslator over(Relation input) {
    return new ExpressionTranslator(tools, input, input.outputs(), arguments);
  }

  private Relation project(Project project) {
    return project(project, select(project));
  }

  private Relation project(Project project, Selection selection) {
    List<Expression> values = selection.values().stream().map(tools.coercion()::settle).toList();
    List<String> names = project.getRowType().getFieldNames();
    return tools.project(
        selection.input(),
        values,
        index -> {
          String name = HiddenNames.visible(names.get(index));
          Expression value = values.get(index);
          boolean invented = name.contains("$") || name.startsWith("?");
          return invented
              ? tools.columnFor(value)
              : tools.allocator().newColumn(name, value.type());
        });
  }

  private Relation join(Join join) {
    Relation left = translate(join.getLeft());
    if (!join.getHints().isEmpty()) {
      return existenceJoin(join, left);
    }
    JoinType type = JoinType.valueOf(join.getJoinType().name());
    if (!(join.getCondition() instanceof RexCall call
        && call.getOperator() instanceof LateralOperator)) {
      return join(type, left, translate(join.getRight()), join.getCondition());
    }
    RexNode condition = call.getOperands().get(0);
    List<RexNode> read = call.getOperands().subList(1, call.getOperands().size());
    List<Expression> passed = read.stream().map(over(left)::translate).toList();
    Relation right = new RelationTranslator(tools, passed).translate(join.getRight());
    if (read.stream().allMatch(RexDynamicParam.class::isInstance)) {
      return join(type, left, right, condition);
    }
    if (type == JoinType.RIGHT || type == JoinType.FULL) {
      throw Positions.locate(
          new OgiveException(
              ErrorCode.SYNTAX_ERROR, "LATERAL cannot read the left side of a " + type + " join"),
          call.getParserPosition());
    }
    return dependentJoin(type, left, right, condition);
  }

  /**
   * A semi or anti join is [NOT] EXISTS. Its right side's fields, which no name reaches, are NULL.
   */
  private Relation existenceJoin(Join join, Relation left) {
    RexNode condition = join.getCondition();
    List<Expression> passed = arguments;
    if (condition instanceof RexCall call && call.getOperator() instanceof LateralOperator) {
      condition = call.getOperands().get(0);
      passed = call.getOperands().stream().skip(1).map(over(left)::translate).toList();
    }
    Relation right =
        tools.joiner().once(new RelationTranslator(tools, passed).translate(join.getRight()));
    List<Column> fields = new ArrayList<>(left.outputs());
    fields.addAll(right.outputs());
    ExpressionTranslator pair = new ExpressionTranslator(tools, right, fields, arguments);
    Expression test = pair.translate(condition);
    ExpressionInput input = tools.input(left, (rows, readers) -> rows);
    Expression exists =
        input.subquery(Term.Subquery.EXISTS, List.of(), new Relation.Filter(pair.relation(), test));
    boolean semi = JoinType.valueOf(join.getHints().get(0).hintName) == JoinType.SEMI;
    List<Expression> values = new ArrayList<>(left.outputs());
    right.outputs().forEach(column -> values.add(new Literal(column.type(), null)));
    return tools.project(
        new Relation.Filter(input.relation(), semi ? exists : new Not(exists)), values);
  }

  /** A join, other than a full one, whose condition can be tested for one kept row at a time. */
  private Relation dependentJoin(JoinType type, Relation left, Relation right, RexNode condition) {
    boolean swapped = type == JoinType.RIGHT;
    Relation kept = swapped ? right : left;
    Relation other = tools.joiner().once(swapped ? left : right);
    List<Column> fields = new ArrayList<>(left.outputs());
    fields.addAll(right.outputs());
    ExpressionTranslator pair = new ExpressionTranslator(tools, other, fields, arguments);
    Expression test = pair.translate(condition);
    SubqueryJoiner.Lateral joined =
        tools
            .joiner()
            .lateral(
                swapped ? JoinType.LEFT : type,
                kept,
                test.equals(Literal.TRUE) ? other : new Relation.Filter(pair.relation(), test));
    List<Expression> values = fields.stream().map(joined::valueOf).toList();
    return tools.project(
        joined.relation(),
        values,
        index -> tools.allocator().newColumn(fields.get(index).name(), fields.get(index).type()));
  }

  private Relation join(JoinType type, Relation left, Relation right, RexNode condition) {
    Relation product = new Relation.Join(JoinType.INNER, left, right, Literal.TRUE);
    if (!ExpressionTranslator.hasSubquery(condition)) {
      return new Relation.Join(type, left, right, over(product).translate(condition));
    }
    if (type == JoinType.INNER) {
      return over(product).filter(condition);
    }
    // If the subqueries all read one side, their values can be computed before the join.
    ImmutableBitSet read = ExpressionTranslator.fieldsOfSubqueries(condition, true);
    int leftFields = left.outputs().size();
    boolean unguarded =
        type == JoinType.FULL && read.length() > leftFields && read.nextSetBit(0) < leftFields;
    if (unguarded) {
      read = ExpressionTranslator.fieldsOfSubqueries(condition, false);
    }
    boolean onLeft = read.length() <= leftFields;
    if (!onLeft && read.nextSetBit(0) < leftFields) {
      if (type == JoinType.FULL) {
        throw OgiveException.notSupported("a subquery that reads both sides of a full join");
      }
      return dependentJoin(type, left, right, condition);
    }
    ExpressionTranslator side =
        new ExpressionTranslator(tools, onLeft ? left : right, product.outputs(), arguments);
    if (unguarded) {
      side.ignoreGuards();
    }
    Expression translated = side.translate(condition);
    Relation joined =
        new Relation.Join(
            type, onLeft ? side.relation() : left, onLeft ? right : side.relation(), translated);
    return tools.project(joined, product.outputs());
  }

  private Relation aggregate(Aggregate aggregate) {
    Relation input =
        aggregate.getInput() instanceof Project project
                && FilteredArguments.areIn(aggregate, project)
            ? project(
                project,
                FilteredArguments.select(aggregate, project, over(translate(project.getInput()))))
            : translate(aggregate.getInput());
    List<Column> fields = input.outputs();
    Map<Column, Expression> conversions = new LinkedHashMap<>();
    List<AggregateCall> calls = new ArrayList<>();
    for (var call : aggregate.getAggCallList()) {
      if (GroupingSets.isGroupingCall(call)) {
        continue;
      }
      List<Column> given = call.getArgList().stream().map(fields::get).toList();
      AggregateOperator operator = (AggregateOperator) call.getAggregation();
      String name = operator.function();
      Signature function =
          Positions.at(
              call.getParserPosition(),
              () ->
                  operator
                      .order()
                      .resolve(tools.functions().aggregate(), name, given, call.isDistinct()));
      List<Column> converted = new ArrayList<>();
      for (Column argument : given.subList(0, function.parameters().size())) {
        Expression value = Cast.to(function.parameters().get(converted.size()), argument);
        Column column = value instanceof Column same ? same : tools.columnFor(value);
        conversions.put(column, value);
        converted.add(column);
      }
      String label = name + (given.isEmpty() ? "(*)" : "(" + given.get(0) + ")");
      calls.add(
          new AggregateCall(
              tools.allocator().newColumn(label, function.result()),
              function,
              converted,
              call.isDistinct(),
              call.hasFilter() ? fields.get(call.filterArg) : null));
    }
    List<Column> keys = aggregate.getGroupSet().asList().stream().map(fields::get).toList();
    return GroupingSets.complete(
        aggregate, new Relation.Aggregate(input.extend(conversions), keys, calls), tools);
  }

  private Relation sort(Sort sort) {
    Relation relation = translate(sort.getInput());
    List<SortKey> keys = sortKeys(sort.getCollation().getFieldCollations(), relation.outputs());
    RowRange range =
        new RowRange(
            rowCount("OFFSET", sort.offset, relation), rowCount("LIMIT", sort.fetch, relation));
    Relation sorted = keys.isEmpty() ? relation : new Relation.Sort(relation, keys);
    return sort.offset == null && sort.fetch == null ? sorted : new Relation.Limit(sorted, range);
  }

  static List<SortKey> sortKeys(List<RelFieldCollation> keys, List<Column> fields) {
    return keys.stream()
        .map(
            key ->
                new SortKey(
                    fields.get(key.getFieldIndex()),
                    key.getDirection().isDescending(),
                    key.nullDirection == RelFieldCollation.NullDirection.FIRST))
        .toList();
  }

  private Expression rowCount(String clause, @Nullable RexNode node, Relation input) {
    if (node == null) {
      return RowRange.ABSENT;
    }
    Expression count = over(input).translate(node);
    return Positions.at(
        ((RexCall) node).getParserPosition(),
        () -> {
          Expression rows = tools.coercion().wholeNumber(clause, count);
          if (rows instanceof Literal literal
              && literal.value() instanceof Long value
              && value < 0) {
            throw new OgiveException(ErrorCode.INVALID_ARGUMENT, clause + " cannot be negative");
          }
          return rows;
        });
  }

  private Relation setOperation(SetOp operation) {
    List<Selection> selections = new ArrayList<>();
    collectOperands(operation, selections);
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < selections.get(0).values().size(); i++) {
      int column = i;
      List<Expression> values = selections.stream().map(each -> each.values().get(column)).toList();
      types.add(
          Positions.at(
              operation.getHints().get(0).pos,
              () -> tools.coercion().common(operation.kind.name(), values)));
    }
    List<Relation> inputs = selections.stream().map(each -> convert(each, types)).toList();
    Relation first = inputs.get(0);
    if (operation.kind == SqlKind.UNION) {
      List<Column> outputs = first.outputs().stream().map(tools::columnFor).toList();
      Relation all = new Relation.UnionAll(inputs, outputs);
      return operation.all ? all : distinct(all);
    }
    // With ALL, the nth copy of a row is matched only by the other side's nth copy.
    Relation left = operation.all ? numberCopies(first) : first;
    Relation right = operation.all ? numberCopies(inputs.get(1)) : inputs.get(1);
    List<Expression> tests = new ArrayList<>();
    for (Column column : right.outputs()) {
      tests.add(
          new Comparison(Comparison.Kind.NOT_DISTINCT, left.outputs().get(tests.size()), column));
    }
    JoinType type = operation.kind == SqlKind.INTERSECT ? JoinType.SEMI : JoinType.ANTI;
    Relation kept = new Relation.Join(type, left, right, Expressions.and(tests));
    return operation.all ? kept.select(first.outputs()) : distinct(kept);
  }

  private Relation numberCopies(Relation input) {
    WindowCall number = tools.functions().rowNumber(tools.allocator(), "copy");
    return new Relation.Window(input, input.outputs(), List.of(), List.of(number));
  }

  private void collectOperands(SetOp operation, List<Selection> selections) {
    for (RelNode input : operation.getInputs()) {
      if (operation.kind == SqlKind.UNION
          && input instanceof SetOp nested
          && nested.kind == SqlKind.UNION
          && nested.all == operation.all) {
        collectOperands(nested, selections);
      } else {
        selections.add(select(input));
      }
    }
  }

  Relation convert(Selection selection, List<Type> types) {
    List<Expression> values = new ArrayList<>();
    for (Expression value : selection.values()) {
      values.add(tools.coercion().convert(value, types.get(values.size())));
    }
    return tools.project(selection.input(), values);
  }

  private static Relation distinct(Relation input) {
    return new Relation.Aggregate(input, input.outputs(), List.of());
  }
}
