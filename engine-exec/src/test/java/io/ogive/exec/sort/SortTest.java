package io.ogive.exec.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multisets;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.Sort;
import io.ogive.core.plan.TopN;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class SortTest {
  private static final long AMPLE = 1L << 30;
  private static final long TINY = 1 << 20;
  private static final int SEEDS = Integer.getInteger("seeds", 24);

  @Test
  void sortAgreesWithComparingBoxedRows() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomTable table = table(random);
      Sort sort = new Sort(keys(table, random));
      try (TestQuery query = query(seed)) {
        Stage stage =
            new SortStage(table.node(sort, table.columns()), sort, table.stage(), query.context());
        check(
            seed,
            query.rows(stage, Column.types(table.columns())),
            table,
            sort.keys(),
            0,
            Integer.MAX_VALUE);
      }
    }
  }

  @Test
  void topNAgreesWithARangeOfTheSortedRows() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(-seed);
      RandomTable table = table(random);
      long offset = List.of(0, 0, 3, 2500).get(random.nextInt(4));
      long limit = List.of(0L, 1L, 10L, 100L, 3000L, Long.MAX_VALUE).get(random.nextInt(6));
      TopN top = topN(keys(table, random), offset, limit);
      try (TestQuery query = query(seed)) {
        Stage stage =
            new TopNStage(table.node(top, table.columns()), top, table.stage(), query.context());
        check(
            seed,
            query.rows(stage, Column.types(table.columns())),
            table,
            top.keys(),
            offset,
            limit);
      }
    }
  }

  @Test
  void mergesInSeveralPassesWithinTheLimit() {
    RandomTable table = descendingNumbers(100_000);
    Sort sort = new Sort(List.of(new SortKey(table.columns().get(0), false, false)));
    try (TestQuery query = RandomTable.query(4, TINY)) {
      OperatorContext context = query.context();
      Stage stage = new SortStage(table.node(sort, table.columns()), sort, table.stage(), context);
      assertThat(query.rows(stage, List.of(Type.BIGINT))).isEqualTo(Lists.reverse(table.rows()));
      assertThat(context.metrics().rowsSpilled()).isGreaterThan(2 * 100_000);
    }
  }

  @Test
  void cancellingAfterASpillFreesEverything() {
    RandomTable table = descendingNumbers(100_000);
    Sort sort = new Sort(List.of(new SortKey(table.columns().get(0), false, false)));
    try (TestQuery query = RandomTable.query(16, TINY)) {
      OperatorContext context = query.context();
      Stage input = table.stageCancelledBySpill(query, context);
      Stage stage = new SortStage(table.node(sort, table.columns()), sort, input, context);
      assertThatThrownBy(() -> query.rows(stage, List.of(Type.BIGINT)))
          .hasMessageContaining("stopped");
    }
  }

  @Test
  void sortsAValueLargerThanMemory() {
    List<List<Object>> rows =
        List.of(List.of("z"), List.of("x".repeat((int) (2 * TINY))), List.of("a"));
    RandomTable table = RandomTable.of(List.of(Type.VARCHAR), rows, new Random(1));
    Sort sort = new Sort(List.of(new SortKey(table.columns().get(0), false, false)));
    try (TestQuery query = RandomTable.query(1, TINY)) {
      Stage stage =
          new SortStage(table.node(sort, table.columns()), sort, table.stage(), query.context());
      assertThat(query.rows(stage, List.of(Type.VARCHAR))).isEqualTo(Lists.reverse(rows));
    }
  }

  @Test
  void aSmallTopNNeverSpillsEvenIfEveryRowBeatsTheLast() {
    RandomTable table = descendingNumbers(50_000);
    TopN top = topN(List.of(new SortKey(table.columns().get(0), false, false)), 1, 2);
    try (TestQuery query = RandomTable.query(4, 1024)) {
      OperatorContext context = query.context();
      Stage stage = new TopNStage(table.node(top, table.columns()), top, table.stage(), context);
      assertThat(query.rows(stage, List.of(Type.BIGINT))).containsExactly(List.of(2L), List.of(3L));
      assertThat(context.metrics().rowsSpilled()).isZero();
    }
  }

  @Test
  void sortsTextThatDiffersOnlyAfterAMegabyte() {
    String prefix = "x".repeat(1 << 20);
    List<List<Object>> rows =
        List.of(List.of(prefix + "b"), List.of(prefix), List.of(prefix + "a"));
    RowOrder order =
        new RowOrder(
            List.of(new SortKey(new Column(0, "text", Type.VARCHAR), false, false)),
            List.of(new Column(0, "text", Type.VARCHAR)));
    assertThat(order.sort(Batch.ofRows(order.types(), rows))).containsExactly(1, 2, 0);
  }

  private static void check(
      int seed,
      List<List<Object>> actual,
      RandomTable table,
      List<SortKey> keys,
      long offset,
      long limit) {
    List<Column> key = keys.stream().map(SortKey::column).toList();
    List<List<Object>> expected =
        table.rows().stream()
            .sorted(RandomTable.comparator(keys))
            .skip(offset)
            .limit(limit)
            .map(row -> RandomTable.key(row, key))
            .toList();
    assertThat(actual.stream().map(row -> RandomTable.key(row, key)).toList())
        .as("seed %s", seed)
        .isEqualTo(expected);
    assertThat(Multisets.difference(HashMultiset.create(actual), HashMultiset.create(table.rows())))
        .as("rows made up, seed %s", seed)
        .isEmpty();
  }

  private static TopN topN(List<SortKey> keys, long offset, long limit) {
    return new TopN(
        keys, new RowRange(new Literal(Type.BIGINT, offset), new Literal(Type.BIGINT, limit)));
  }

  private static RandomTable descendingNumbers(int count) {
    List<List<Object>> rows =
        IntStream.range(0, count).mapToObj(i -> List.<Object>of((long) count - i)).toList();
    return RandomTable.of(List.of(Type.BIGINT), rows, new Random(1));
  }

  private static TestQuery query(int seed) {
    return RandomTable.query(seed % 2 == 0 ? 1 : 4, seed % 4 < 2 ? AMPLE : TINY);
  }

  private static RandomTable table(Random random) {
    return RandomTable.of(
        RandomTable.TYPES, List.of(0, 20, 3000, 12_000, 12_000).get(random.nextInt(5)), random);
  }

  private static List<SortKey> keys(RandomTable table, Random random) {
    return random
        .ints(1 + random.nextInt(3), 0, table.columns().size())
        .mapToObj(
            column ->
                new SortKey(
                    table.columns().get(column), random.nextBoolean(), random.nextBoolean()))
        .toList();
  }
}
