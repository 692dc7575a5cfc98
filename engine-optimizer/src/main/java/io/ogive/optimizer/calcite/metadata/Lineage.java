package io.ogive.optimizer.calcite.metadata;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;

/**
 * A node as one SELECT: its table references, all its predicates and the lineage of its fields. Two
 * plans that differ only in the order of their joins, filters and projections have the same.
 *
 * <p>Expressions read <em>variables</em>. Each field of each source is one, a {@code RexInputRef}
 * with a number of its own.
 *
 * @param sources from left to right
 * @param predicates conjuncts, in the order of testing
 */
public record Lineage(List<Source> sources, List<Predicate> predicates, List<RexNode> fields) {
  /** A conjunct that is tested once so many of the sources have been joined. */
  public record Predicate(RexNode condition, int sourcesBefore) {}

  /** Some fact about an operator, in terms of its inputs' variables. */
  public record Term(Object label, List<RexNode> operands) {
    /** The label of a field that is an input's, passed on as it is. */
    public static final String PASSED = "passed";
  }

  /**
   * A table, or any other node that is not a projection, a filter or a join.
   *
   * @param first the variable of its first field. Those of the others follow.
   * @param join how it is joined to the sources before it: inner, left, semi or anti
   * @param on the conjuncts of that join, unless it is inner
   */
  public record Source(RelNode node, int first, JoinRelType join, List<RexNode> on, Shape shape) {
    public boolean has(int variable) {
      return variable >= first && variable < first + shape.fields().size();
    }
  }

  /**
   * What a source computes. Two have the same rows if their inputs and identities are the same.
   *
   * @param fields what each field holds
   * @param partition the passed fields by which a filter of the input filters the output alike
   */
  public record Shape(
      List<Lineage> inputs, Set<Term> identity, List<Term> fields, List<Integer> partition) {}

  public List<RexNode> conditions() {
    return predicates.stream().map(Predicate::condition).toList();
  }
}
