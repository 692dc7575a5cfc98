package io.ogive.optimizer.binding;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.subquery.ExpressionInput;
import io.ogive.optimizer.subquery.WindowOperands;
import io.ogive.optimizer.tree.Positions;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final WindowCollector windows;
  private final ExpressionInput input;
  private boolean guards = true;
  private final Map<Term, Expression> draws = new HashMap<>();

  /**
   * Starts from an input.
   *
   * @param fields the columns that Calcite's input references count
   * @param arguments those of the subquery that the expressions are in
   */
  ExpressionTranslator(
      Toolkit tools, Relation input, List<Column> fields, List<Expression> arguments) {
    this.tools = tools;

    this.windows = new WindowCollector(tools);
    this.fields = fields;
    this.arguments = arguments;
    this.input =
        tools.input(
            input, (rows, readers) -> windows.isAwaitedBy(readers) ? windows.addTo(rows) : rows);
  }

  /** The input, with the subqueries and windows of all that has been translated. */
  Relation relation() {
    input.update(windows::addTo);
    return input.relation();
  }

  /** A value that only the rows which pass one of the filters evaluate. */
  Expression translateFor(List<Expression> filters, RexNode node) {
    return input.onlyIf(() -> Expressions.or(filters), () -> translate(node));
  }

  /** A value that may be repeated. */
  Expression translateOnce(RexNode node) {
    return input.once(translate(node));
  }

  static boolean hasSubquery(RexNode node) {
    return node instanceof RexCall call
        && (call.getOperator() instanceof SubqueryOperator
            || call.getOperands().stream().anyMatch(ExpressionTranslator::hasSubquery));
  }

  /** The input fields that the node's subqueries read or are compared with, and their guards. */
  static ImmutableBitSet fieldsOfSubqueries(RexNode node, boolean withGuards) {
    if (!(node instanceof RexCall call)) {
      return ImmutableBitSet.of();
    }
    if (call.getOperator() instanceof SubqueryOperator) {
      return RelOptUtil.InputFinder.bits(call);
    }
    List<RexNode> operands = call.getOperands();
    ImmutableBitSet read =
        ImmutableBitSet.union(
            Lists.transform(operands, each -> fieldsOfSubqueries(each, withGuards)));
    if (withGuards
        && call.getOperator() instanceof TermOperator operator
        && ExpressionInput.guardsOperands(operator.term())) {
      int last = operands.size() - 1;
      while (last > 0 && !hasSubquery(operands.get(last))) {
        last--;
      }
      return read.union(RelOptUtil.InputFinder.bits(operands.subList(0, last), null));
    }
    return read;
  }

  /**
   * From now on, subqueries run for all rows, since their guards read columns that are not here.
   */
  void ignoreGuards() {
    guards = false;
  }

  /**
   * Filters the input: first by the conjuncts without subqueries, so that fewer rows meet those.
   */
  Relation filter(RexNode condition) {
    if (!hasSubquery(condition)) {
      return new Relation.Filter(input.relation(), translate(condition));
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
    return tools.project(input.relation(), fields);
  }

  private void keep(List<Expression> conditions) {
    if (!conditions.isEmpty()) {
      input.update(rows -> rows.where(conditions));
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
    List<RexNode> nodes = call.getOperands();
    Term term = call.getOperator() instanceof TermOperator operator ? operator.term() : null;
    if (term instanceof Term.Window window) {
      return Positions.at(
          call.getParserPosition(),
          () ->
              new WindowOperands(input, window, this::addWindow)
                  .bind(
                      nodes.size(),
                      at -> translate(nodes.get(at)),
                      tools.functions().window(),
                      tools.coercion()));
    }
    if (term instanceof Term.Draw) {
      Expression drawn = draws.containsKey(term) ? draws.get(term) : translateOnce(nodes.get(0));
      draws.put(term, drawn);
      return drawn;
    }
    return apply(
        call,
        term == null || !guards
            ? nodes.stream().map(this::translate).toList()
            : input.operands(term, nodes.size(), at -> translate(nodes.get(at))));
  }

  private Column addWindow(Term.Window term, List<Expression> operands) {
    input.prepareFor(operands);
    return windows.add(term, operands, input.relation());
  }

  private Expression apply(RexCall call, List<Expression> operands) {
    SqlOperator operator = call.getOperator();
    return Positions.at(
        call.getParserPosition(),
        () ->
            operator instanceof SubqueryOperator subquery
                ? join(subquery, operands)
                : tools.typer().type(((TermOperator) operator).term(), operands));
  }

  private Expression join(SubqueryOperator operator, List<Expression> operands) {
    input.prepareFor(operands);
    List<Expression> subjects = operands.subList(0, operator.subjects());
    List<Expression> outer = operands.subList(operator.subjects(), operands.size());
    Relation query = new RelationTranslator(tools, outer).translate(operator.query());
    Term.Subquery term = operator.term();
    if (!term.equals(Term.Subquery.EXISTS)) {
      requireColumns(query, term.scalar() ? 1 : subjects.size());
    }
    return input.subquery(term, subjects, outer.isEmpty() ? tools.joiner().once(query) : query);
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
