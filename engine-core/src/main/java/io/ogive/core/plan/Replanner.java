package io.ogive.core.plan;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plans a group of joins again, once more is known of their rows. A cached plan holds it, so it
 * holds no statistics, and any number of threads may call it.
 */
public interface Replanner {
  /**
   * A join's place in its group.
   *
   * @param buildSide which of the group's inputs are in the join's second input, a bit for each
   * @param last whether the join's rows are those of the group
   */
  record Point(Replanner replanner, long buildSide, boolean last) {}

  /**
   * A build side that has been read to its end.
   *
   * @param inputs as in {@link Point#buildSide}
   * @param columns those that a {@link WithScan} of the id can read of its rows, if they were kept
   */
  record FinishedBuild(long inputs, long rows, int id, @Nullable List<Column> columns) {
    public FinishedBuild withoutRows() {
      return new FinishedBuild(inputs, rows, id, null);
    }
  }

  /** A plan with exactly these outputs, which reads kept rows wherever it would compute them. */
  PlanNode replan(List<FinishedBuild> builds, List<Column> outputs, Catalog catalog);

  /**
   * The plan that true counts lead to, against which the estimates' choice can be measured.
   *
   * @param counter gives the rows of a plan for some of the inputs, unless it declines to run it
   */
  PlanNode withTrueCounts(
      Function<PlanNode, OptionalDouble> counter, List<Column> outputs, Catalog catalog);
}
