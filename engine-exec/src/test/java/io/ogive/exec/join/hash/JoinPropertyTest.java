package io.ogive.exec.join.hash;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import io.ogive.core.join.JoinType;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.TestQuery;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every algorithm to a naive join, on one worker and on four, with ample and tiny memory. */
final class JoinPropertyTest {
  private static final long AMPLE = 1L << 30;

  /** A nested loop takes as long as the naive join, so it runs only one case in so many. */
  private static final int CASES_PER_NESTED_LOOP = 3;

  @ParameterizedTest
  @EnumSource
  void everyAlgorithmAgreesWithNaiveJoin(JoinType type) {
    assertThat(check(type, 12, 150, 3200))
        .as("those that spilled")
        .containsExactly(JoinAlgorithm.values());
    check(type, 8, 4200, 30);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void manyAndLargeJoinsAgreeWithNaiveJoin(JoinType type) {
    check(type, 40, 100, 1500);
    check(type, 2, 20, 80_000);
  }

  /** Returns the algorithms that spilled. */
  private static Set<JoinAlgorithm> check(JoinType type, int cases, int leftRows, int rightRows) {
    Random seeds = new Random(31L * type.name().hashCode() + leftRows + rightRows);
    Set<JoinAlgorithm> spilled = EnumSet.noneOf(JoinAlgorithm.class);
    for (int i = 0; i < cases; i++) {
      JoinCase join = new JoinCase(seeds.nextLong(), type, leftRows, rightRows);
      Multiset<List<Object>> expected = HashMultiset.create(join.expectedRows());
      for (JoinAlgorithm algorithm : JoinAlgorithm.values()) {
        if (algorithm == JoinAlgorithm.NESTED_LOOP && i % CASES_PER_NESTED_LOOP != 0) {
          continue;
        }
        // Each case runs on both numbers of workers, which take turns at the tiny memory.
        assertThat(run(join, algorithm, i % 2 == 0 ? 1 : 4, AMPLE, expected)).isZero();
        if (run(join, algorithm, i % 2 == 0 ? 4 : 1, algorithm.tinyMemory, expected) > 0) {
          spilled.add(algorithm);
        }
      }
    }
    return spilled;
  }

  private static long run(
      JoinCase join,
      JoinAlgorithm algorithm,
      int workers,
      long memory,
      Multiset<List<Object>> expected) {
    try (TestQuery query =
        new TestQuery(workers, memory, new KernelCompiler(BuiltInFunctions.newRegistry()))) {
      OperatorContext context = query.context();
      Multiset<List<Object>> actual =
          HashMultiset.create(query.rows(join.stage(algorithm, context), join.outputTypes()));
      String description =
          "%s %s, with %d workers and %d bytes".formatted(algorithm, join, workers, memory);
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
