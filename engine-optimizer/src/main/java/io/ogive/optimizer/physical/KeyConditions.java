package io.ogive.optimizer.physical;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.KeyCondition;
import io.ogive.core.plan.KeyCondition.Term;
import io.ogive.core.plan.KeyCondition.Test;
import io.ogive.core.plan.TableScan;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the filters of a scan that an index could answer. Their bounds may be parameters or an
 * outer row's columns, so they stay expressions, where a {@link io.ogive.core.expression.ValueSet}
 * needs constants.
 */
final class KeyConditions {
  private final TableScan scan;

  private KeyConditions(TableScan scan) {
    this.scan = scan;
  }

  /** An index tests its conditions first, so one that can fail counts only if nothing guards it. */
  static List<KeyCondition> of(TableScan scan) {
    KeyConditions finder = new KeyConditions(scan);
    List<KeyCondition> found = new ArrayList<>();
    for (int i = 0; i < scan.filters().size(); i++) {
      Expression filter = scan.filters().get(i);
      if (Expressions.isDeterministic(filter) && (i == 0 || !Hazards.canFail(filter))) {
        finder.parse(filter).ifPresent(found::add);
      }
    }
    return found;
  }

  private Optional<KeyCondition> parse(Expression filter) {
    List<Column> read =
        Expressions.columns(filter).stream().filter(scan.columns()::contains).toList();
    List<Expression> alternatives = Expressions.disjuncts(filter);
    if (read.size() != 1 || (alternatives.size() > 1 && Hazards.canFail(filter))) {
      return Optional.empty();
    }
    List<Term> terms = new ArrayList<>();
    for (Expression alternative : alternatives) {
      List<Term> more = terms(alternative, read.get(0));
      if (more.isEmpty()
          || more.stream()
              .anyMatch(term -> Expressions.columns(term.value()).contains(read.get(0)))) {
        return Optional.empty();
      }
      terms.addAll(more);
    }
    return Optional.of(new KeyCondition(filter, read.get(0), List.copyOf(terms)));
  }

  /** None if the condition has no form that an index answers. */
  private static List<Term> terms(Expression condition, Column column) {
    if (condition instanceof Comparison comparison && comparison.right().equals(column)) {
      return compared(comparison.kind().mirrored(), comparison.left());
    }
    List<Expression> operands = condition.operands();
    if (operands.isEmpty() || !operands.get(0).equals(column)) {
      return List.of();
    }
    if (condition instanceof Comparison comparison) {
      return compared(comparison.kind(), comparison.right());
    }
    if (condition instanceof InList in) {
      return in.values().stream()
          .map(value -> new Term(Test.EQUAL, new Literal(column.type(), value)))
          .toList();
    }
    if (condition instanceof IsNull) {
      return List.of(new Term(Test.SAME, new Literal(column.type(), null)));
    }
    return condition instanceof Call call && operands.size() == 2
        ? matched(call.function().name(), operands.get(1))
        : List.of();
  }

  private static List<Term> compared(Comparison.Kind kind, Expression value) {
    return switch (kind) {
      case EQUAL -> List.of(new Term(Test.EQUAL, value));
      case NOT_DISTINCT -> List.of(new Term(Test.SAME, value));
      case LESS -> List.of(new Term(Test.LESS, value));
      case LESS_OR_EQUAL -> List.of(new Term(Test.AT_MOST, value));
      case GREATER -> List.of(new Term(Test.GREATER, value));
      case GREATER_OR_EQUAL -> List.of(new Term(Test.AT_LEAST, value));
      case NOT_EQUAL, DISTINCT -> List.of();
    };
  }

  private static List<Term> matched(String function, Expression pattern) {
    boolean startsAnyhow =
        pattern instanceof Literal literal
            && literal.value() instanceof String text
            && KeyCondition.fixedBeginning(text).isEmpty();
    return function.equals("like") && !startsAnyhow
        ? List.of(new Term(Test.LIKE, pattern))
        : List.of();
  }
}
