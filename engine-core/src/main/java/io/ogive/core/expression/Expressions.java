package io.ogive.core.expression;

import io.ogive.core.error.Cancellation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Takes expression trees apart and puts them together. */
public final class Expressions {
  private Expressions() {}

  /** The AND of the conditions, flattened; TRUE for none. */
  public static Expression and(Collection<? extends Expression> conditions) {
    List<Expression> flat = flatten(conditions, And.class, Literal.TRUE);
    return flat.isEmpty() ? Literal.TRUE : flat.size() == 1 ? flat.get(0) : new And(flat);
  }

  /** The OR of the conditions, flattened; FALSE for none. */
  public static Expression or(Collection<? extends Expression> conditions) {
    List<Expression> flat = flatten(conditions, Or.class, Literal.FALSE);
    return flat.isEmpty() ? Literal.FALSE : flat.size() == 1 ? flat.get(0) : new Or(flat);
  }

  /** The conditions whose AND this is; none for TRUE. */
  public static List<Expression> conjuncts(Expression condition) {
    if (condition instanceof And and) {
      return flatten(and.operands(), And.class, Literal.TRUE);
    }
    return Literal.TRUE.equals(condition) ? List.of() : List.of(condition);
  }

  /** The conditions whose OR this is; none for FALSE. */
  public static List<Expression> disjuncts(Expression condition) {
    if (condition instanceof Or or) {
      return flatten(or.operands(), Or.class, Literal.FALSE);
    }
    return Literal.FALSE.equals(condition) ? List.of() : List.of(condition);
  }

  /** The conditions, with those of the connective taken apart and the neutral ones left out. */
  private static List<Expression> flatten(
      Collection<? extends Expression> conditions,
      Class<? extends Expression> connective,
      Literal neutral) {
    Cancellation.checkpoint();
    List<Expression> flat = new ArrayList<>(conditions.size());
    for (Expression condition : conditions) {
      if (connective.isInstance(condition)) {
        flat.addAll(flatten(condition.operands(), connective, neutral));
      } else if (!neutral.equals(condition)) {
        flat.add(condition);
      }
    }
    return List.copyOf(flat);
  }

  /** The columns that the expression reads, in order of first use. */
  public static Set<Column> columns(Expression expression) {
    return columns(List.of(expression));
  }

  /** The columns that the expressions read, in order of first use. */
  public static Set<Column> columns(Collection<? extends Expression> expressions) {
    Set<Column> found = new LinkedHashSet<>();
    collectColumns(expressions, found);
    return found;
  }

  private static void collectColumns(
      Collection<? extends Expression> expressions, Set<Column> found) {
    Cancellation.checkpoint();
    for (Expression expression : expressions) {
      if (expression instanceof Column column) {
        found.add(column);
      } else if (expression instanceof Let let) {
        boolean readOutside = found.contains(let.variable());
        collectColumns(let.operands(), found);
        if (!readOutside) {
          found.remove(let.variable());
        }
      } else {
        collectColumns(expression.operands(), found);
      }
    }
  }

  /** Whether the test holds for the expression or any part of it. */
  public static boolean anyMatch(Expression expression, Predicate<Expression> test) {
    Cancellation.checkpoint();
    if (test.test(expression)) {
      return true;
    }
    for (Expression operand : expression.operands()) {
      if (anyMatch(operand, test)) {
        return true;
      }
    }
    return false;
  }

  /** The number of nodes in the expression. */
  public static int size(Expression expression) {
    return 1 + expression.operands().stream().mapToInt(Expressions::size).sum();
  }

  /** Whether it has more than so many nodes. Those beyond are not visited. */
  public static boolean isLargerThan(Expression expression, int nodes) {
    int[] seen = {0};
    return anyMatch(expression, part -> ++seen[0] > nodes);
  }

  /** Whether the same row always gives the same value. */
  public static boolean isDeterministic(Expression expression) {
    return !anyMatch(
        expression, part -> part instanceof Call call && !call.function().deterministic());
  }

  /** Whether the value depends on when the statement runs. */
  public static boolean readsClock(Expression expression) {
    return anyMatch(
        expression,
        part -> part instanceof Call call && call.function().has(Signature.Trait.READS_CLOCK));
  }

  /** Applies the rule to every part of the expression, operands first. */
  public static Expression rewrite(Expression expression, UnaryOperator<Expression> rule) {
    Cancellation.checkpoint();
    List<Expression> operands = expression.operands();
    if (operands.isEmpty()) {
      return rule.apply(expression);
    }
    List<Expression> rewritten = new ArrayList<>(operands.size());
    for (Expression operand : operands) {
      rewritten.add(rewrite(operand, rule));
    }
    return rule.apply(expression.withOperands(rewritten));
  }

  /** Replaces the columns that the map names. */
  public static Expression substitute(
      Expression expression, Map<Column, ? extends Expression> replacements) {
    return rewrite(
        expression,
        part -> {
          Expression replacement = part instanceof Column column ? replacements.get(column) : null;
          return replacement == null ? part : replacement;
        });
  }

  /**
   * Like {@link #substitute}, but gives nothing if the expression would gain more than so many
   * nodes. Layers that each read a computed column twice would otherwise double it at every one.
   */
  public static Optional<Expression> inline(
      Expression expression, Map<Column, ? extends Expression> definitions, int mostGrowth) {
    int[] growth = {0};
    boolean tooLarge =
        anyMatch(
            expression,
            part -> {
              Expression value = part instanceof Column column ? definitions.get(column) : null;
              return value != null
                  && value.operands().stream()
                      .anyMatch(operand -> anyMatch(operand, node -> ++growth[0] > mostGrowth));
            });
    return tooLarge ? Optional.empty() : Optional.of(substitute(expression, definitions));
  }

  static String join(List<Expression> expressions, String separator) {
    Cancellation.checkpoint();
    return expressions.stream().map(Expression::toString).collect(Collectors.joining(separator));
  }
}
