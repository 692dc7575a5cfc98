package io.ogive.optimizer.binding;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.subquery.SubqueryJoiner;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.RowComparison;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.util.ImmutableBitSet;

/** Translates the expressions over one input, to which it joins the subqueries that it meets. */
final class ExpressionTranslator {
  private final Toolkit tools;
  private final List<Column> fields;
  private final List<Expression> arguments;
  private final Branches branches;
  private final WindowCollector windows;
  private Relation relation;

  /**
   * Starts from an input.
   *
   * @param fields the columns that Calcite's input references count
   * @param arguments those of the subquery that the expressions are in
   */
  ExpressionTranslator(
      Toolkit tools, Relation input, List<Column> fields, List<Expression> arguments) {
    this.tools = tools;
    this.relation = input;
    this.windows = new WindowCollector(tools);
    this.fields = fields;
    this.arguments = arguments;
    branches = new Branches(tools.typer());
  }

  /** The input, with the subqueries and windows of all that has been translated. */
  Relation relation() {
    relation = windows.addTo(relation);
    return relation;
  }

  static boolean hasSubquery(RexNode node) {
    return node instanceof RexCall call
        && (call.getOperator() instanceof SubqueryOperator
            || call.getOperands().stream().anyMatch(ExpressionTranslator::hasSubquery));
  }

  /** The input fields that the node's subqueries read or are compared with. */
  static ImmutableBitSet fieldsOfSubqueries(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return ImmutableBitSet.of();
    }
    return call.getOperator() instanceof SubqueryOperator
        ? RelOptUtil.InputFinder.bits(call)
        : ImmutableBitSet.union(
            Lists.transform(call.getOperands(), ExpressionTranslator::fieldsOfSubqueries));
  }

  /**
   * Filters the input: first by the conjuncts without subqueries, so that fewer rows meet those.
   */
  Relation filter(RexNode condition) {
    if (!hasSubquery(condition)) {
      return new Relation.Filter(relation, translate(condition));
    }
    List<RexNode> conjuncts = new ArrayList<>();
    collectConjuncts(condition, conjuncts);
    conjuncts.sort(Comparator.comparing(ExpressionTranslator::hasSubquery));
    RexCall clause = (RexCall) condition;
    List<Expression> pending = new ArrayList<>();
    for (RexNode conjunct : conjuncts) {
      if (hasSubquery(conjunct)) {
        keep(pending);
      }
      pending.add(apply(clause, List.of(translate(conjunct))));
    }
    keep(pending);
    return tools.project(relation, fields);
  }

  private void keep(List<Expression> conditions) {
    if (!conditions.isEmpty()) {
      relation = new Relation.Filter(relation, Expressions.and(conditions));
      conditions.clear();
    }
  }

  private static void collectConjuncts(RexNode node, List<RexNode> conjuncts) {
    if (node instanceof RexCall call
        && call.getOperator() instanceof TermOperator operator
        && (operator.term() == Term.Form.AND || operator.term() instanceof Term.Condition)) {
      call.getOperands().forEach(operand -> collectConjuncts(operand, conjuncts));
    } else {
      conjuncts.add(node);
    }
  }

  Expression translate(RexNode node) {
    if (node instanceof RexInputRef reference) {
      return fields.get(reference.getIndex());
    }
    if (node instanceof RexDynamicParam argument) {
      return arguments.get(argument.getIndex());
    }
    if (node instanceof RexLiteral) {
      // Calcite's own literals: a join's missing condition, and a filler that nothing reads.
      return Literal.TRUE;
    }
    RexCall call = (RexCall) node;
    List<Expression> operands = new ArrayList<>();
    branches.enter(call.getOperator(), operands);
    for (RexNode operand : call.getOperands()) {
      operands.add(translate(operand));
    }
    branches.leave();
    return apply(call, operands);
  }

  private Expression apply(RexCall call, List<Expression> operands) {
    SqlOperator operator = call.getOperator();
    if (operator instanceof TermOperator term && term.term() instanceof Term.Window window) {
      addWindowsReadBy(operands);
      return Positions.at(call.getParserPosition(), () -> windows.add(window, operands, relation));
    }
    return Positions.at(
        call.getParserPosition(),
        () ->
            operator instanceof SubqueryOperator subquery
                ? join(subquery, operands)
                : tools.typer().type(((TermOperator) operator).term(), operands));
  }

  private void addWindowsReadBy(List<Expression> operands) {
    if (windows.isAwaitedBy(operands)) {
      relation = windows.addTo(relation);
    }
  }

  private Expression join(SubqueryOperator operator, List<Expression> operands) {
    addWindowsReadBy(operands);
    branches.reached().map(List::of).ifPresent(this::addWindowsReadBy);
    List<Expression> subjects = operands.subList(0, operator.subjects());
    List<Expression> outer = operands.subList(operator.subjects(), operands.size());
    Relation written = new RelationTranslator(tools, outer).translate(operator.query());
    Term.Subquery term = operator.term();
    Relation query =
        branches
            .reached()
            .map(needed -> tools.joiner().guard(relation, written, term.scalar(), needed))
            .orElse(written);
    SubqueryJoiner.Joined joined;
    if (term.scalar()) {
      requireColumns(query, 1);
      joined = tools.joiner().scalar(relation, query);
    } else if (term.comparison() == null) {
      joined = tools.joiner().exists(relation, query);
    } else {
      requireColumns(query, subjects.size());
      List<Column> columns = query.outputs();
      RowComparison<Expression> rows =
          new RowComparison<>(
              (kind, field) ->
                  tools.coercion().compare(kind, subjects.get(field), columns.get(field)),
              tools.typer()::type);
      joined = tools.joiner().any(relation, query, rows.of(term.comparison(), columns.size()));
    }
    relation = joined.relation();
    return joined.value();
  }

  private static void requireColumns(Relation query, int expected) {
    int actual = query.outputs().size();
    if (actual != expected) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR,
          "the subquery must have %s, not %s"
              .formatted(expected == 1 ? "one column" : expected + " columns", actual));
    }
  }
}
