package io.ogive.optimizer.rewrite;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.Sampling;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.Expand;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Takes each condition as near to the tables as it can go. */
final class PredicatePushdown {
  /**
   * How many nodes a condition may gain by passing one projection. Without a limit, nested
   * projections that each use a column twice would double it at every level.
   */
  private static final int MAX_GROWTH = 200;

  /** How deep it may become. Otherwise each condition of a long chain would pass every layer. */
  private static final int MAX_DEPTH = 20;

  private final Simplifier simplifier;
  private final Nullability nullability;
  private final JoinPushdown joins;

  PredicatePushdown(Simplifier simplifier, Nullability nullability) {
    this.simplifier = simplifier;
    this.nullability = nullability;
    this.joins = new JoinPushdown(simplifier, nullability);
  }

  /** The rows of the relation that meet the conditions, which are given in the order of testing. */
  Relation push(Relation relation, List<Expression> conditions) {
    if (relation instanceof Relation.Filter filter) {
      return push(
          filter.input(),
          ImmutableList.<Expression>builder().add(filter.condition()).addAll(conditions).build());
    }
    List<Expression> conjuncts =
        simplifier.conjuncts(
            nullability.withoutNullTests(Expressions.and(conditions), List.of(relation)));
    if (conjuncts.contains(Literal.FALSE)) {
      return EmptyRelations.like(relation);
    }
    return relation.accept(new Step(conjuncts));
  }

  /** Takes simplified conjuncts past one operator, as far as they may go. */
  private final class Step implements Relation.Visitor<Relation> {
    private final List<Expression> conjuncts;

    Step(List<Expression> conjuncts) {
      this.conjuncts = conjuncts;
    }

    @Override
    public Relation visit(Relation.Join join) {
      return pushIntoJoin(join, conjuncts);
    }

    @Override
    public Relation visit(Relation.Project project) {
      Map<Column, Expression> definitions = project.definitions();
      Split split = Split.of(conjuncts, conjunct -> canInline(conjunct, definitions));
      return project
          .mapInputs(input -> push(input, substitute(split.passing(), definitions)))
          .where(split.staying());
    }

    @Override
    public Relation visit(Relation.UnionAll union) {
      Split split = Split.of(conjuncts, conjunct -> true);
      return union
          .mapInputs(input -> push(input, substitute(split.passing(), byPosition(union, input))))
          .where(split.staying());
    }

    @Override
    public Relation visit(Relation.Expand expand) {
      // Only a condition on columns that are the same in every copy keeps or drops whole rows.
      Expand copies = new Expand(expand.projections());
      Map<Column, Expression> common = new HashMap<>();
      for (int i = 0; i < expand.outputs().size(); i++) {
        Column output = expand.outputs().get(i);
        copies.common(i).ifPresent(value -> common.put(output, value));
      }
      Split split =
          Split.of(
              conjuncts, conjunct -> readsOnly(conjunct, expand, List.copyOf(common.keySet())));
      return expand
          .mapInputs(input -> push(input, substitute(split.passing(), common)))
          .where(split.staying());
    }

    @Override
    public Relation visit(Relation.CorrelatedJoin join) {
      Split split =
          Split.of(
              conjuncts,
              conjunct ->
                  Hazards.isMobile(conjunct) && readsOnly(conjunct, join, join.left().outputs()));
      return join.withInputs(
              List.of(push(join.left(), split.passing()), push(join.right(), List.of())))
          .where(split.staying());
    }

    @Override
    public Relation visit(Relation.AsofJoin join) {
      Split split =
          Split.of(
              conjuncts,
              conjunct ->
                  Hazards.isMobile(conjunct) && readsOnly(conjunct, join, join.left().outputs()));
      // A right row may be dropped only together with all others of its keys, or another would take
      // its place.
      Map<Column, Expression> partners = new HashMap<>();
      for (JoinKey key : join.match().keys()) {
        if (Hazards.areInterchangeable(key.left().type(), key.right().type())) {
          partners.put(key.left(), key.right());
        }
      }
      List<Expression> onKeys =
          split.passing().stream()
              .filter(
                  each ->
                      !Hazards.canFail(each)
                          && readsOnly(each, join, List.copyOf(partners.keySet())))
              .toList();
      return join.withInputs(
              List.of(
                  push(join.left(), split.passing()),
                  push(join.right(), substitute(onKeys, partners))))
          .where(split.staying());
    }

    @Override
    public Relation visit(Relation.Sample sample) {
      // Only a stored row keeps its draw when others go. A scan would test the blocks that SYSTEM
      // skips.
      Sampling sampling = sample.sampling();
      boolean commutes = sampling.rowId() != null && sampling.method() == Sampling.Method.BERNOULLI;
      return pass(sample, conjunct -> commutes && !Hazards.canFail(conjunct));
    }

    @Override
    public Relation visit(Relation.Aggregate aggregate) {
      // A condition passes a grouping or a window if it keeps or drops whole groups.
      List<Column> keys = aggregate.keys();
      return pass(aggregate, conjunct -> !keys.isEmpty() && readsOnly(conjunct, aggregate, keys));
    }

    @Override
    public Relation visit(Relation.Window window) {
      return pass(window, conjunct -> readsOnly(conjunct, window, window.partition()));
    }

    @Override
    public Relation visit(Relation.Sort sort) {
      return pass(sort, conjunct -> true);
    }

    @Override
    public Relation visit(Relation.Filter filter) {
      return push(filter, conjuncts);
    }

    @Override
    public Relation visit(Relation.Limit limit) {
      return pass(limit, conjunct -> false);
    }

    @Override
    public Relation visit(Relation.Recursion recursion) {
      return pass(recursion, conjunct -> false);
    }

    @Override
    public Relation visit(Relation.Scan scan) {
      return scan.where(conjuncts);
    }

    @Override
    public Relation visit(Relation.WithScan scan) {
      return scan.where(conjuncts);
    }

    @Override
    public Relation visit(Relation.Unnest unnest) {
      return unnest.where(conjuncts);
    }

    @Override
    public Relation visit(Relation.Series series) {
      return series.where(conjuncts);
    }

    @Override
    public Relation visit(Relation.ConstantRows constants) {
      return constants.where(conjuncts);
    }

    private Relation pass(Relation relation, Predicate<Expression> canPass) {
      Split split = Split.of(conjuncts, canPass);
      return relation.mapInputs(input -> push(input, split.passing())).where(split.staying());
    }
  }

  private Relation pushIntoJoin(Relation.Join join, List<Expression> conjuncts) {
    Optional<Relation> existenceTest = ExistenceJoins.recognize(join, conjuncts, nullability);
    if (existenceTest.isPresent()) {
      return push(existenceTest.get(), conjuncts);
    }
    JoinPushdown.Placement placement = joins.place(join, conjuncts);
    return ExistenceJoins.stopAtFirstRow(
            new Relation.Join(
                join.type(),
                push(join.left(), placement.left()),
                push(join.right(), placement.right()),
                Expressions.and(placement.on()),
                join.mark()))
        .where(placement.above());
  }

  private static boolean readsOnly(Expression conjunct, Relation relation, List<Column> allowed) {
    return Expressions.columns(conjunct).stream()
        .filter(relation.outputs()::contains)
        .allMatch(allowed::contains);
  }

  private static boolean canInline(Expression conjunct, Map<Column, Expression> definitions) {
    return Expressions.inline(conjunct, definitions, MAX_GROWTH)
        .filter(Expressions::isDeterministic)
        .filter(inlined -> depth(inlined) <= Math.max(MAX_DEPTH, depth(conjunct)))
        .isPresent();
  }

  private static int depth(Expression expression) {
    return 1 + expression.operands().stream().mapToInt(PredicatePushdown::depth).max().orElse(0);
  }

  private static Map<Column, Expression> byPosition(Relation.UnionAll union, Relation input) {
    return new Relation.Project(input, List.copyOf(input.outputs()), union.outputs()).definitions();
  }

  private static List<Expression> substitute(
      List<Expression> conjuncts, Map<Column, Expression> definitions) {
    return conjuncts.stream()
        .map(conjunct -> Expressions.substitute(conjunct, definitions))
        .toList();
  }

  /** The conjuncts that go below an operator and those that stay above it. */
  private record Split(List<Expression> passing, List<Expression> staying) {
    static Split of(List<Expression> conjuncts, Predicate<Expression> canPass) {
      Split split = new Split(new ArrayList<>(), new ArrayList<>());
      for (Expression conjunct : conjuncts) {
        boolean leavesGuard = !split.staying.isEmpty() && Hazards.canFail(conjunct);
        boolean passes =
            !leavesGuard && Expressions.isDeterministic(conjunct) && canPass.test(conjunct);
        (passes ? split.passing : split.staying).add(conjunct);
      }
      return split;
    }
  }
}
