package io.ogive.exec.join;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.JoinType;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.ScalarFunctions;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.TestQuery;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds both joins to a naive one, on one worker and on four, with ample and with tiny memory, and
 * with arbitrary histogram filters.
 */
final class JoinPropertyTest {
  private static final long AMPLE = 1L << 30;

  /** Room for the spill buffers and little else, so that a few hundred rows spill. */
  private static final long TINY = 200 * 1024;

  @ParameterizedTest
  @EnumSource
  void hashJoinAgreesWithNaiveJoin(JoinType type) {
    assertThat(check(type, true, 12, 150, 2400)).as("rows spilled").isPositive();
    check(type, true, 12, 4200, 30);
  }

  @ParameterizedTest
  @EnumSource
  void nestedLoopJoinAgreesWithNaiveJoin(JoinType type) {
    assertThat(check(type, false, 5, 60, 2400)).as("rows spilled").isPositive();
    check(type, false, 4, 3000, 12);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void manyAndLargeJoinsAgreeWithNaiveJoin(JoinType type) {
    check(type, true, 40, 100, 1500);
    check(type, false, 10, 60, 1500);
    check(type, true, 2, 20, 80_000);
  }

  private static long check(JoinType type, boolean hashed, int cases, int leftRows, int rightRows) {
    Random seeds = new Random(31L * type.name().hashCode() + leftRows + rightRows);
    long spilled = 0;
    for (int i = 0; i < cases; i++) {
      JoinCase join = new JoinCase(seeds.nextLong(), type, hashed, leftRows, rightRows);
      Multiset<List<Object>> expected = HashMultiset.create(join.expectedRows());
      for (int workers : new int[] {1, 4}) {
        assertThat(run(join, null, workers, AMPLE, expected)).isZero();
        spilled += run(join, null, workers, TINY, expected);
        if (hashed) {
          run(join, join.randomFilter(), workers, TINY, expected);
        }
      }
    }
    return spilled;
  }

  private static long run(
      JoinCase join,
      HistogramFilter filter,
      int workers,
      long memory,
      Multiset<List<Object>> expected) {
    try (TestQuery query =
        new TestQuery(workers, memory, new KernelCompiler(new ScalarFunctions()))) {
      OperatorContext context = query.context();
      Multiset<List<Object>> actual =
          HashMultiset.create(query.rows(join.stage(context, filter), join.outputTypes()));
      String description =
          "%s, with %d workers, %d bytes and filter %s".formatted(join, workers, memory, filter);
      assertThat(Multisets.difference(expected, actual).stream().limit(5))
          .as("missing from %s", description)
          .isEmpty();
      assertThat(Multisets.difference(actual, expected).stream().limit(5))
          .as("surplus in %s", description)
          .isEmpty();
      return context.metrics().rowsSpilled();
    }
  }
}
