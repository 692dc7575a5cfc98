package io.ogive.exec.join.hash;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.ogive.core.expression.*;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.*;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HashJoinStageTest {
  private static final Column LEFT = new Column(0, "left", Type.BIGINT);
  private static final Column RIGHT = new Column(1, "right", Type.BIGINT);
  private static final long MEGABYTE = 1 << 20;

  @ParameterizedTest
  @EnumSource(names = {"INNER", "RIGHT", "SEMI", "RIGHT_SEMI", "RIGHT_ANTI"})
  void emptyBuildSideNeverRunsTheProbeSide(JoinType type) {
    try (TestQuery query = query(1, MEGABYTE)) {
      RestrictedInput left = input(LEFT, LongStream.range(0, 10));
      Stage join = join(type, left, input(RIGHT, LongStream.empty()), List.of(), query);
      assertThat(query.rows(join, List.of())).isEmpty();
      assertThat(left.started()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 1_000_000})
  void probeSideIsOfferedASelectiveFilter(long step) {
    try (TestQuery query = query(1, MEGABYTE)) {
      RestrictedInput left = input(LEFT, LongStream.range(0, 10));
      Stage right = input(RIGHT, LongStream.rangeClosed(1, 1000).map(key -> key * step));
      query.rows(join(JoinType.INNER, left, right, List.of(), query), List.of());
      RuntimeFilter filter = Iterables.getOnlyElement(left.filters());
      assertThat(filter.minimum()).isEqualTo(step);
      assertThat(filter.maximum()).isEqualTo(1000 * step);
      long[] strangers = LongStream.range(1, 1000).map(key -> key * step + 1).toArray();
      int[] selection = IntStream.range(0, strangers.length).toArray();
      assertThat(filter.filter(new LongVector(strangers, null), selection, strangers.length))
          .isLessThan(20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INNER", "LEFT", "RIGHT", "FULL"})
  void restrictionFromAboveAddsNoRowAndLosesNoneThatPasses(JoinType type) {
    List<Column> outputs = List.of(LEFT, RIGHT);
    for (Column column : outputs) {
      try (TestQuery query = query(1, MEGABYTE)) {
        Supplier<Stage> join =
            () ->
                join(
                    type,
                    input(LEFT, LongStream.range(0, 8)),
                    input(RIGHT, LongStream.range(3, 12)),
                    outputs,
                    query);
        List<List<Object>> all = query.rows(join.get(), Column.types(outputs));
        Stage restricted = join.get();
        restricted.pushRuntimeFilter(column, new Between(5L, 9L));
        List<List<Object>> passing =
            all.stream()
                .filter(row -> row.get(column.id()) instanceof Long key && key >= 5 && key <= 9)
                .toList();
        boolean canPass =
            type == JoinType.INNER
                || type == (column.equals(LEFT) ? JoinType.LEFT : JoinType.RIGHT);
        assertThat(query.rows(restricted, Column.types(outputs)))
            .containsExactlyInAnyOrderElementsOf(canPass ? passing : all);
      }
    }
  }

  @Test
  void dictionariesOfTheBuildSideAreMergedIntoOne() {
    Column text = new Column(2, "text", Type.VARCHAR);
    List<Batch> batches = new ArrayList<>();
    for (List<String> words : List.of(List.of("red", "green"), List.of("green", "blue"))) {
      TextVectorBuilder entries = new TextVectorBuilder();
      words.forEach(entries::appendValue);
      long[] keys = LongStream.range(0, 100).map(key -> key + 100L * batches.size()).toArray();
      int[] codes = IntStream.range(0, 100).map(row -> row % 2).toArray();
      batches.add(
          new Batch(
              List.of(
                  new LongVector(keys, null),
                  new TextVector(entries.build().entries(), codes, null)),
              100));
    }
    HashJoin join =
        new HashJoin(JoinType.INNER, List.of(new JoinKey(LEFT, RIGHT, false)), Literal.TRUE, null);
    PlanNode node = JoinCase.node(join, List.of(LEFT), List.of(RIGHT, text), List.of(text));
    try (TestQuery query = query(1, MEGABYTE);
        BatchStream stream =
            new BatchStream(
                new HashJoinStage(
                    node,
                    join,
                    input(LEFT, LongStream.of(0, 1, 100, 101)),
                    new BatchesStage(batches),
                    query.context()),
                node.outputTypes(),
                query.context())) {
      TextVector result = (TextVector) stream.next().column(0);
      assertThat(IntStream.range(0, 4).mapToObj(result::get))
          .containsExactly("red", "green", "green", "blue");
      assertThat(result.entries().size()).isEqualTo(3);
      assertThat(result.entries().stable()).isTrue();
    }
  }

  @Test
  void sixSpillingJoinsShareOneMegabyte() {
    try (TestQuery query = query(4, MEGABYTE)) {
      Stage stage = input(LEFT, LongStream.range(0, 60_000));
      for (int join = 1; join <= 6; join++) {
        stage =
            join(
                JoinType.INNER,
                stage,
                input(RIGHT, LongStream.range(join * 1000L, 50_000)),
                List.of(LEFT),
                query);
      }
      assertThat(
              query.rows(stage, List.of(Type.BIGINT)).stream()
                  .mapToLong(row -> (Long) row.get(0))
                  .sorted()
                  .toArray())
          .isEqualTo(LongStream.range(6000, 50_000).toArray());
    }
  }

  @Test
  void spilledBuildSideStillFiltersTheProbeSide() {
    try (TestQuery query = query(1, MEGABYTE)) {
      RestrictedInput left = input(LEFT, LongStream.range(0, 100_000));
      Stage right = input(RIGHT, LongStream.range(0, 20_000).map(key -> key * 5));
      assertThat(query.rows(join(JoinType.INNER, left, right, List.of(), query), List.of()))
          .hasSize(20_000);
      long[] strangers = LongStream.range(0, 1000).map(key -> key * 5 + 1).toArray();
      int[] selection = IntStream.range(0, strangers.length).toArray();
      RuntimeFilter filter = Iterables.getOnlyElement(left.filters());
      assertThat(filter.filter(new LongVector(strangers, null), selection, strangers.length))
          .isLessThan(50);
    }
  }

  @Test
  void closingEarlyFreesASpilledJoin() {
    try (TestQuery query = query(4, MEGABYTE)) {
      Stage join =
          join(
              JoinType.FULL,
              input(LEFT, LongStream.range(0, 50_000)),
              input(RIGHT, LongStream.range(0, 50_000)),
              List.of(LEFT),
              query);
      try (BatchStream stream = new BatchStream(join, List.of(Type.BIGINT), query.context())) {
        assertThat(stream.next()).isNotNull();
      }
    }
  }

  private static TestQuery query(int workers, long memory) {
    return new TestQuery(workers, memory, new KernelCompiler(BuiltInFunctions.newRegistry()));
  }

  private static RestrictedInput input(Column column, LongStream keys) {
    return new RestrictedInput(
        List.of(column), keys.mapToObj(key -> List.<Object>of(key)).toList(), new Random(1));
  }

  private static Stage join(
      JoinType type, Stage left, Stage right, List<Column> outputs, TestQuery query) {
    HashJoin join =
        new HashJoin(type, List.of(new JoinKey(LEFT, RIGHT, false)), Literal.TRUE, null);
    return new HashJoinStage(
        JoinCase.node(join, List.of(LEFT), List.of(RIGHT), outputs),
        join,
        left,
        right,
        query.context());
  }

  private record Between(Long minimum, Long maximum) implements RuntimeFilter {
    @Override
    public int filter(Vector keys, int[] selection, int count) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (keys.get(selection[i]) instanceof Long key && key >= minimum && key <= maximum) {
          selection[kept++] = selection[i];
        }
      }
      return kept;
    }
  }
}
