package io.ogive.optimizer.rewrite;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Merges adjacent projections, and lifts projections out of the places where they would keep two
 * joins from being reordered or a limit from its sort.
 */
final class ProjectMerger {
  private final Simplifier simplifier;

  ProjectMerger(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  Relation merge(Relation original) {
    Relation relation = original.mapInputs(this::merge);
    if (relation instanceof Relation.Project upper
        && upper.input() instanceof Relation.Project lower
        && isEachComputedOnce(upper.expressions(), lower.definitions())) {
      Map<Column, Expression> definitions = lower.definitions();
      return new Relation.Project(
          lower.input(),
          upper.expressions().stream().map(each -> inline(each, definitions)).toList(),
          upper.outputs());
    }
    if (relation instanceof Relation.Limit limit) {
      return belowProjections(limit);
    }
    return relation instanceof Relation.Join join ? liftProjections(join) : relation;
  }

  private static Relation belowProjections(Relation.Limit limit) {
    return limit.input() instanceof Relation.Project project
        ? project.mapInputs(input -> belowProjections(new Relation.Limit(input, limit.range())))
        : limit;
  }

  /** Only from an input that the join never pads: a padded row's columns must all be NULL. */
  private Relation liftProjections(Relation.Join join) {
    Mark mark = join.mark();
    Set<Column> read = Sets.union(Expressions.columns(join.condition()), ColumnUse.testedBy(mark));
    Map<Column, Expression> lifted = new LinkedHashMap<>();
    Relation left = join.type() == JoinType.FULL ? join.left() : lift(join.left(), read, lifted);
    Relation right =
        join.type() == JoinType.INNER ? lift(join.right(), read, lifted) : join.right();
    if (lifted.isEmpty()) {
      return join;
    }
    Mark inlinedMark = mark == null ? null : new Mark(mark.column(), inline(mark.test(), lifted));
    return new Relation.Join(
            join.type(), left, right, inline(join.condition(), lifted), inlinedMark)
        .extend(lifted);
  }

  private static Relation lift(
      Relation input, Set<Column> readByJoin, Map<Column, Expression> lifted) {
    if (!(input instanceof Relation.Project project && project.input() instanceof Relation.Join)) {
      return input;
    }
    Map<Column, Expression> definitions = project.definitions();
    boolean liftable =
        project.expressions().stream().allMatch(Expressions::isDeterministic)
            && readByJoin.stream()
                .map(definitions::get)
                .filter(Objects::nonNull)
                .allMatch(Hazards::isMobile);
    if (!liftable) {
      return input;
    }
    lifted.putAll(definitions);
    return project.input();
  }

  private Expression inline(Expression expression, Map<Column, Expression> definitions) {
    return simplifier.simplify(Expressions.substitute(expression, definitions));
  }

  /**
   * Whether inlining the definitions would repeat no work, and leave random calls unconditional.
   */
  private static boolean isEachComputedOnce(
      List<Expression> expressions, Map<Column, Expression> definitions) {
    Set<Column> used = new HashSet<>();
    Predicate<Expression> repeats =
        part -> {
          Expression definition = part instanceof Column column ? definitions.get(column) : null;
          return definition != null
              && (!Expressions.isDeterministic(definition)
                  || (!definition.operands().isEmpty() && !used.add((Column) part)));
        };
    return expressions.stream().noneMatch(expression -> Expressions.anyMatch(expression, repeats));
  }
}
