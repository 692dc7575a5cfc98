package io.ogive.exec;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Replanner;
import io.ogive.core.plan.Replanner.FinishedBuild;
import io.ogive.core.plan.WithScan;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.hash.BuildListener;
import io.ogive.exec.pipeline.Bindings;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.RowStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a group of joins, and changes its plan if a build side proves an estimate far off.
 *
 * <p>Joins read their build sides while the group is asked for its first phase. Until that call
 * returns no row has left the group and no worker is open in it, so its stages can be closed and
 * others started. The optimizer gives no {@link Replanner} to a group that makes a volatile call.
 */
final class ReplanningStage implements Stage {
  /** A smaller error seldom costs more than the work that a new plan throws away. */
  private static final double LEAST_FACTOR = 100;

  /** Even a product of two inputs with fewer rows takes only about as long as planning. */
  private static final long FEWEST_UNEXPECTED_ROWS = 1000;

  /** A plan made for fewer rows than this is not slow when they fail to come. */
  private static final long FEWEST_MISSING_ROWS = 100_000;

  private static final int MOST_ATTEMPTS = 4;

  /** Starts a plan whose joins report to the stage. */
  interface Starter {
    Stage start(PlanNode plan, Bindings bindings, ReplanningStage listener);
  }

  /** Unwinds the stages of a plan that has been given up. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final Replanner replanner;
  private final QueryContext query;
  private final Catalog catalog;
  private final Starter starter;
  private final List<FinishedBuild> builds = new ArrayList<>();
  private final List<Map.Entry<Column, RuntimeFilter>> filters = new ArrayList<>();
  private final List<RowStore> kept = new ArrayList<>();

  /** What computed the kept rows of each id. */
  private final Map<Integer, PlanNode> sources = new HashMap<>();

  private @Nullable OperatorContext keeping;
  private PlanNode plan;
  private Bindings bindings;
  private @Nullable Stage running;
  private boolean settled;

  private ReplanningStage(
      PlanNode plan,
      Replanner replanner,
      Bindings bindings,
      QueryContext query,
      Catalog catalog,
      Starter starter) {
    this.plan = plan;
    this.replanner = replanner;
    this.bindings = bindings;
    this.query = query;
    this.catalog = catalog;
    this.starter = starter;
  }

  static Stage start(
      PlanNode plan,
      Replanner replanner,
      Bindings bindings,
      QueryContext query,
      Catalog catalog,
      Starter starter) {
    ReplanningStage stage = new ReplanningStage(plan, replanner, bindings, query, catalog, starter);
    stage.running = starter.start(plan, bindings, stage);
    return stage;
  }

  /** The listener of one of the group's joins. */
  BuildListener listenerOf(PlanNode join, Replanner.Point point) {
    return (rows, columns, held) -> {
      if (!settled
          && builds.size() < MOST_ATTEMPTS
          && builds.stream().noneMatch(known -> known.inputs() == point.buildSide())
          && isFarOff(join.input(1), rows)) {
        // The ids of CTEs are never negative.
        FinishedBuild build =
            new FinishedBuild(
                point.buildSide(), rows, -1 - builds.size(), held == null ? null : columns);
        reconsider(build, join.input(1), held);
      }
    };
  }

  /** Too few rows prove nothing where a runtime filter may have taken the others. */
  private boolean isFarOff(PlanNode input, long rows) {
    double estimate = input.estimate().rows();
    return rows > estimate
        ? rows >= Math.max(FEWEST_UNEXPECTED_ROWS, LEAST_FACTOR * estimate)
        : rows > 0
            && estimate >= Math.max(FEWEST_MISSING_ROWS, LEAST_FACTOR * rows)
            && !query.profile().metrics(input).hasRuntimeFilter();
  }

  private void reconsider(FinishedBuild build, PlanNode source, @Nullable List<Batch> held) {
    builds.add(build);
    PlanNode next = replanner.replan(List.copyOf(builds), plan.outputs(), catalog);
    boolean changes = !joinsAround(build, next).equals(joinsAround(build, plan));
    if (changes && held != null && scans(next, build.id()).findAny().isPresent()) {
      keep(build, held);
      sources.put(build.id(), source);
    } else {
      builds.set(builds.size() - 1, build.withoutRows());
    }
    if (changes) {
      query
          .profile()
          .noteReplan(plan, new QueryProfile.Replan(next, source.estimate().rows(), build.rows()));
      sources.forEach(
          (id, origin) ->
              scans(next, id).forEach(scan -> query.profile().noteSource(scan, origin)));
      plan = next;
      throw new Abandoned();
    }
  }

  /** The method and the build side of each of the group's joins that is not within a build side. */
  private List<Map.Entry<String, Long>> joinsAround(FinishedBuild build, PlanNode node) {
    List<Map.Entry<String, Long>> joins = new ArrayList<>();
    Replanner.Point point = node.replanPoint();
    if (point != null
        && point.replanner().equals(replanner)
        && (point.buildSide() == build.inputs() || (point.buildSide() & ~build.inputs()) != 0)) {
      joins.add(Map.entry(node.operation().name(), point.buildSide()));
    }
    node.inputs().forEach(input -> joins.addAll(joinsAround(build, input)));
    return joins;
  }

  private static Stream<PlanNode> scans(PlanNode node, int id) {
    return node.operation() instanceof WithScan scan && scan.id() == id
        ? Stream.of(node)
        : node.inputs().stream().flatMap(input -> scans(input, id));
  }

  private void keep(FinishedBuild build, List<Batch> rows) {
    if (keeping == null) {
      keeping = query.newOperator("a finished build side");
    }
    RowStore store = new RowStore(Column.types(Objects.requireNonNull(build.columns())), keeping);
    kept.add(store);
    rows.forEach(store::add);
    store.finishWriting();
    bindings = bindings.with(build.id(), store::read);
  }

  private Stage running() {
    return Objects.requireNonNull(running);
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    filters.add(Map.entry(column, filter));
    running().pushRuntimeFilter(column, filter);
  }

  @Override
  public boolean nextPhase() {
    while (true) {
      try {
        boolean more = running().nextPhase();
        settled = true;
        return more;
      } catch (Abandoned abandoned) {
        running().close();
        running = starter.start(plan, bindings, this);
        filters.forEach(filter -> running().pushRuntimeFilter(filter.getKey(), filter.getValue()));
      }
    }
  }

  @Override
  public int parallelism() {
    return running().parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return running().newWorker(worker);
  }

  @Override
  public void close() {
    try (OperatorContext unused = keeping) {
      running().close();
      kept.forEach(RowStore::close);
    }
  }
}
