package io.ogive.optimizer.physical;

import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.Replanner;
import io.ogive.core.plan.Retain;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.plan.WithScan;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.join.JoinEdge;
import io.ogive.optimizer.join.JoinGraph;
import io.ogive.optimizer.join.JoinPlan;
import io.ogive.optimizer.join.RangeBounds;
import io.ogive.optimizer.join.balance.SplitTables;
import io.ogive.optimizer.join.index.IndexJoins;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the operators of the plan that the join search chose. */
public final class JoinOperators {
  private final RowOperators rows;
  private final ColumnAllocator allocator;
  private final SplitTables splitTables;
  private final IndexJoinOperators indexJoins;

  public JoinOperators(
      RowOperators rows,
      ColumnAllocator allocator,
      SplitTables splitTables,
      IndexJoinOperators indexJoins) {
    this.indexJoins = indexJoins;
    this.splitTables = splitTables;
    this.rows = rows;
    this.allocator = allocator;
  }

  /**
   * What ties a graph's joins to a run that may plan them again.
   *
   * @param replanner null if it may not
   * @param builds what that run has finished so far
   */
  record Replanning(@Nullable Replanner replanner, List<Replanner.FinishedBuild> builds) {
    static final Replanning NONE = new Replanning(null, List.of());

    /** Some joins read an input in parts, or on other threads, so nothing in it can be given up. */
    Replanning beneath(JoinPlan.Algorithm algorithm, boolean hasKeys) {
      return switch (algorithm) {
        case HASH, RANGE, INDEX -> this;
        case NESTED_LOOP -> hasKeys ? new Replanning(null, builds) : this;
        case MERGE, PARTITIONED -> new Replanning(null, builds);
      };
    }
  }

  public Subplan build(JoinPlan plan, JoinGraph graph, List<Subplan> leaves, Set<Column> wanted) {
    return build(plan, graph, leaves, wanted, Replanning.NONE);
  }

  /** The plan's operators, or a scan of its rows if an earlier plan has left them. */
  Subplan build(
      JoinPlan plan,
      JoinGraph graph,
      List<Subplan> leaves,
      Set<Column> wanted,
      Replanning replanning) {
    Subplan computed = compute(plan, graph, leaves, wanted, replanning);
    List<Column> outputs = RowOperators.keep(computed.outputs(), wanted);
    for (Replanner.FinishedBuild build : replanning.builds()) {
      List<Column> kept = build.columns();
      if (build.inputs() == plan.leaves().low() && kept != null && kept.containsAll(outputs)) {

        return Subplan.of(
            new WithScan(
                build.id(), "finished build side", outputs.stream().map(kept::indexOf).toList()),
            List.of(),
            outputs,
            computed.estimate(),
            CostModel.scan(computed.estimate().rows(), computed.width(outputs)));
      }
    }
    return computed;
  }

  private Subplan compute(
      JoinPlan plan,
      JoinGraph graph,
      List<Subplan> leaves,
      Set<Column> wanted,
      Replanning replanning) {
    JoinPlan.Step step = plan.step();
    if (step == null) {
      return leaves.get(plan.leaves().first());
    }
    JoinEdge link = step.link();
    Set<Column> returned = new HashSet<>(wanted);
    returned.addAll(Expressions.columns(link.filters()));
    Set<Column> needed = new HashSet<>(returned);
    needed.addAll(Expressions.columns(link.conditions()));
    needed.addAll(ColumnUse.testedBy(link.mark()));
    JoinSides sides = graph.sides(step.left().leaves(), step.right().leaves());
    IndexJoins.Candidate lookup = step.lookup();
    List<Comparison> keys = lookup == null ? link.keys(sides) : lookup.keys();
    Replanning beneath = replanning.beneath(step.algorithm(), !keys.isEmpty());
    Input left = new Input(build(step.left(), graph, leaves, needed, beneath));
    Input right =
        new Input(
            build(step.right(), graph, leaves, needed, lookup == null ? beneath : Replanning.NONE));
    List<Column> outputs = RowOperators.keep(available(link, left.plan, right.plan), returned);
    Operation operation =
        switch (step.algorithm()) {
          case MERGE, PARTITIONED, HASH, INDEX ->
              hashJoin(link, keys, sides, left, right).filteredBy(step.filter());
          case RANGE ->
              new RangeJoin(
                  link.type(),
                  RangeBounds.of(link, sides),
                  Expressions.and(link.conditions()),
                  link.mark());
          case NESTED_LOOP ->
              indexJoins.inBlocks(
                  new NestedLoopJoin(link.type(), Expressions.and(link.conditions()), link.mark()),
                  keys,
                  left.plan,
                  right.plan);
        };
    Set<Column> read = new HashSet<>(returned);
    read.addAll(
        Expressions.columns(
            operation instanceof HashJoin join ? readBy(join) : List.copyOf(needed)));
    if (step.algorithm() == JoinPlan.Algorithm.MERGE) {
      operation = MergeJoin.insteadOf((HashJoin) operation);
    }
    List<Subplan> inputs = List.of(left.finish(read), right.finish(read));
    if (step.algorithm() == JoinPlan.Algorithm.PARTITIONED) {
      operation = partitioned((HashJoin) operation, inputs, step.estimate().rows());
    }
    boolean keepsTable =
        (step.algorithm() == JoinPlan.Algorithm.HASH
                || step.algorithm() == JoinPlan.Algorithm.RANGE
                || (operation instanceof NestedLoopJoin loop && loop.blocks() == null))
            && graph.retains(link.type(), step.left().leaves(), step.right().leaves());
    if (keepsTable) {
      Subplan build = inputs.get(1);
      inputs =
          List.of(
              inputs.get(0),
              Subplan.of(
                  new Retain(), List.of(build), build.outputs(), build.estimate(), build.cost()));
    }
    if (lookup != null) {
      IndexJoinOperators.Built built =
          indexJoins.insteadOf((HashJoin) operation, lookup, inputs.get(0));
      operation = built.join();
      inputs =
          List.of(
              built.outer(),
              right.plan.with(lookup.request().scan(), List.of(), right.plan.outputs()));
    }
    Subplan joined =
        Subplan.of(operation, inputs, outputs, step.estimate(), plan.flow().cost())
            .pickingOutputs();
    if (lookup != null && Double.isFinite(lookup.request().wantedRows())) {
      double wantedRows = lookup.request().wantedRows();
      double evenly = lookup.cost().toFirst(wantedRows / Math.max(1, lookup.request().rows()));
      joined = joined.withGoal(new RowGoal(wantedRows, evenly - lookup.headStart()));
    }
    Replanner replanner = replanning.replanner();
    if (replanner != null) {
      boolean last =
          Long.bitCount(plan.leaves().low()) == leaves.size() && link.filters().isEmpty();
      joined =
          joined.withReplanPoint(new Replanner.Point(replanner, step.right().leaves().low(), last));
    }
    return rows.filter(joined.filterableOn(plan.filterable()), link.filters(), wanted);
  }

  private PartitionedJoin partitioned(HashJoin join, List<Subplan> inputs, double outputRows) {
    List<JoinKey> keys = join.keys();
    if (keys.isEmpty()) {
      Comparison test = (Comparison) requireNonNull(join.mark()).test();
      keys = List.of(new JoinKey((Column) test.left(), (Column) test.right(), false));
    }
    return new PartitionedJoin(
        join,
        splitTables.of(
            join.type(), keys, inputs.get(0).estimate(), inputs.get(1).estimate(), outputRows));
  }

  private static List<Column> available(JoinEdge link, Subplan left, Subplan right) {
    return switch (link.type()) {
      case SEMI, ANTI -> left.outputs();
      case RIGHT_SEMI, RIGHT_ANTI -> right.outputs();
      case MARK ->
          Stream.concat(left.outputs().stream(), Stream.of(requireNonNull(link.mark()).column()))
              .toList();
      case INNER, LEFT, RIGHT, FULL ->
          Stream.concat(left.outputs().stream(), right.outputs().stream()).toList();
    };
  }

  private static HashJoin hashJoin(
      JoinEdge link, List<Comparison> equalities, JoinSides sides, Input left, Input right) {
    Mark mark = link.mark();
    Comparison markKey = link.markKey(sides).orElse(null);
    if (mark != null && markKey != null) {
      Expression test =
          new Comparison(
              markKey.kind(), left.column(markKey.left()), right.column(markKey.right()));
      return new HashJoin(link.type(), List.of(), Literal.TRUE, new Mark(mark.column(), test));
    }
    List<JoinKey> keys = new ArrayList<>();
    List<Expression> residual = new ArrayList<>();
    for (Expression condition : link.conditions()) {
      Comparison key = sides.asKey(condition).filter(equalities::contains).orElse(null);
      if (key == null) {
        residual.add(condition);
      } else {
        keys.add(
            new JoinKey(
                left.column(guarded(key.left(), residual, sides::readsRight)),
                right.column(guarded(key.right(), residual, sides::readsLeft)),
                key.kind() == Comparison.Kind.NOT_DISTINCT));
      }
    }
    return new HashJoin(link.type(), List.copyOf(keys), Expressions.and(residual), mark);
  }

  /**
   * A key is computed before the residual is tested. One that can fail is therefore computed only
   * for the rows that meet the earlier conditions on its input; the others can match nothing.
   */
  private static Expression guarded(
      Expression key, List<Expression> earlier, Predicate<Expression> readsOtherInput) {
    List<Expression> guards =
        earlier.stream()
            .filter(readsOtherInput.negate())
            .filter(Expressions::isDeterministic)
            .toList();
    return guards.isEmpty() || !Hazards.canFail(key)
        ? key
        : new Case(List.of(Expressions.and(guards), key, new Literal(key.type(), null)));
  }

  private static List<Expression> readBy(HashJoin join) {
    List<Expression> read = new ArrayList<>(ColumnUse.testedBy(join.mark()));
    join.keys().forEach(key -> read.add(key.condition()));
    read.add(join.residual());
    return read;
  }

  /** An input of a join, and the keys that a projection must compute for it. */
  private final class Input {
    private final Subplan plan;
    private final Map<Expression, Column> computed = new LinkedHashMap<>();

    Input(Subplan plan) {
      this.plan = plan;
    }

    Column column(Expression key) {
      return key instanceof Column column
          ? column
          : computed.computeIfAbsent(
              key, unused -> allocator.newColumn(key.toString(), key.type()));
    }

    Subplan finish(Set<Column> read) {
      if (computed.isEmpty()) {
        return plan;
      }
      List<Column> outputs = new ArrayList<>(RowOperators.keep(plan.outputs(), read));
      List<Expression> expressions = new ArrayList<>(outputs);
      expressions.addAll(computed.keySet());
      outputs.addAll(computed.values());
      return rows.project(plan, List.copyOf(expressions), List.copyOf(outputs));
    }
  }
}
