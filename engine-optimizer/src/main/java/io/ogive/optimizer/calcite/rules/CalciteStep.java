package io.ogive.optimizer.calcite.rules;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.Rewrites;
import io.ogive.optimizer.calcite.CalciteClasses;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Hands a plan to Calcite if some rule could change it. It names no Calcite class itself. */
public final class CalciteStep {
  /**
   * A system property for tests. If it is true, every plan meets every rule, which fires whatever
   * the cost, and must first come back from the bridge exactly as it went in.
   */
  public static final String AUDIT = "ogive.calcite.audit";

  /** A plan that rules have changed. */
  public record Change(Relation plan, Rewrites rewrites) {}

  /**
   * What the rules need of the statement's planning.
   *
   * @param pushDown readies a rule's result for costing, and keeps its outputs
   */
  public record Context(
      Catalog catalog,
      FunctionCatalog functions,
      ColumnAllocator allocator,
      Costing costing,
      UnaryOperator<Relation> pushDown) {}

  private final Context context;

  public CalciteStep(Context context) {
    this.context = context;
  }

  /**
   * A plan that is better whatever the data, whose outputs include the wanted ones, if a rule has
   * one.
   */
  public Optional<Change> simplify(Relation plan, Set<Column> wanted) {
    return apply(
        exposeUnusedJoins(plan, wanted), /* costBased= */ false, Double.POSITIVE_INFINITY, 0);
  }

  /**
   * A plan that by the estimates gives so many of the rows sooner, if a rule has one. No rule is
   * tried for the sake of operators that cost less than {@code leastCost} with their inputs.
   */
  public Optional<Change> cheapen(Relation plan, double goal, double leastCost) {
    return apply(plan, /* costBased= */ true, goal, leastCost);
  }

  private Optional<Change> apply(Relation plan, boolean costBased, double goal, double leastCost) {
    boolean audit = Boolean.getBoolean(AUDIT);
    return attempt(
        () -> {
          List<AuditedRule> rules =
              Stream.of(AuditedRule.values())
                  .filter(rule -> rule.isCostBased() == costBased)
                  .filter(
                      rule ->
                          audit
                              || rule.isTriggered(
                                  plan, context.catalog(), context.costing(), leastCost))
                  .toList();
          if (rules.isEmpty()) {
            return Optional.empty();
          }
          CalciteClasses.initialize();
          return RulePlanner.run(rules, plan, goal, context, audit);
        },
        CalciteStep.class.desiredAssertionStatus());
  }

  /** The plan is right without the rules, so their failure is an error only if it is strict. */
  public static Optional<Change> attempt(Supplier<Optional<Change>> rules, boolean strict) {
    try {
      return rules.get();
    } catch (RuntimeException | AssertionError | LinkageError failure) {
      Cancellation.current().check();
      if (strict) {
        throw new AssertionError("a rule failed: " + failure, failure);
      }
      LoggerFactory.getLogger(CalciteStep.class).warn("A rule failed and was skipped", failure);
      return Optional.empty();
    }
  }

  /**
   * Puts a projection on each left join whose right columns nothing reads. A rule sees only the
   * operators that it matches, and cannot tell what those above them need.
   */
  private static Relation exposeUnusedJoins(Relation relation, Set<Column> wanted) {
    if (relation instanceof Relation.UnionAll) {
      return relation.mapInputs(input -> exposeUnusedJoins(input, Set.copyOf(input.outputs())));
    }
    Set<Column> needed = ColumnUse.ofInputs(relation, wanted);
    Relation exposed = relation.mapInputs(input -> exposeUnusedJoins(input, needed));
    return exposed instanceof Relation.Join join
            && join.type() == JoinType.LEFT
            && Collections.disjoint(wanted, join.right().outputs())
        ? join.select(join.left().outputs())
        : exposed;
  }
}
