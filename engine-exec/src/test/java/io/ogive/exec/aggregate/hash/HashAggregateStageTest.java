package io.ogive.exec.aggregate.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.TestQuery;
import io.ogive.exec.sort.RandomTable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class HashAggregateStageTest {
  private static final long AMPLE = 1L << 30;
  private static final long TINY = 1 << 20;
  private static final int SEEDS = Integer.getInteger("seeds", 40);
  private static final List<Type> TYPES =
      List.of(
          Type.BIGINT,
          Type.BIGINT,
          Type.BIGINT,
          Type.VARCHAR,
          Type.VARCHAR,
          Type.DOUBLE,
          RandomTable.WIDE,
          Type.BOOLEAN);

  @Test
  void agreesWithNaiveGrouping() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomTable table =
          RandomTable.of(
              TYPES, List.of(0, 30, 3000, 14_000, 14_000).get(random.nextInt(5)), random);
      List<Column> shuffled =
          new ArrayList<>(table.columns().subList(0, List.of(3, 5, 8).get(random.nextInt(3))));
      Collections.shuffle(shuffled, random);
      List<Column> keys = shuffled.subList(0, List.of(0, 1, 1, 2, 2, 3).get(random.nextInt(6)));
      List<AggregateCall> calls =
          Stream.generate(() -> randomCall(table, random)).limit(random.nextInt(5)).toList();
      check(
          "seed " + seed,
          table,
          new HashAggregate(keys, calls),
          seed % 2 == 0 ? 1 : 4,
          seed % 4 < 2 ? AMPLE : TINY);
      if (!keys.isEmpty() && !table.rows().isEmpty()) {
        HistogramFilter filter = randomFilter(table, keys.get(random.nextInt(keys.size())), random);
        check(
            "filtered, seed " + seed,
            table,
            new HashAggregate(keys, calls, filter),
            1 + seed % 3,
            TINY);
      }
    }
  }

  @Test
  void largeGroupsNeverSpillHoweverLateTheyCome() {
    int small = 40_000;
    LongFunction<Long> keys = row -> row < small ? row * 7919 % small : -1 - row % 500;
    for (Type type : List.of(Type.BIGINT, Type.VARCHAR)) {
      LongFunction<Object> value = key -> type.equals(Type.BIGINT) ? (Object) key : "key " + key;
      RandomTable table =
          column(type, LongStream.range(0, 80_000).mapToObj(row -> value.apply(keys.apply(row))));
      List<Bucket> entries =
          LongStream.range(-500, 0)
              .mapToObj(value)
              .map(key -> new Bucket(key, key, 80, 1))
              .toList();
      HistogramFilter filter = new HistogramFilter(table.columns().get(0), entries, 80_000);
      HashAggregate plain = new HashAggregate(table.columns(), List.of(call("count")));
      HashAggregate filtered = new HashAggregate(plain.keys(), plain.aggregates(), filter);
      // Several tables write every small group, here once, since memory suffices for the merge.
      // The few that pass the filter by chance stay.
      assertThat(check("filtered", table, filtered, 2, 4 * TINY))
          .isBetween(small - 10L, (long) small);
      assertThat(check("plain", table, plain, 2, 4 * TINY)).isGreaterThan(small);
    }
  }

  @Test
  void partitionsThatDoNotFitAreDividedAgain() {
    RandomTable table =
        column(Type.BIGINT, LongStream.range(0, 30_000).mapToObj(i -> i * 7919 % 30_000));
    HashAggregate operation = new HashAggregate(table.columns(), List.of(call("count")));
    assertThat(check("recursion", table, operation, 16, TINY / 4)).isGreaterThan(2 * 30_000);
  }

  @Test
  void aValueLargerThanMemoryNamesTheLimit() {
    RandomTable table = column(Type.VARCHAR, Stream.of("a", "x".repeat((int) (2 * TINY)), "b"));
    assertThatThrownBy(
            () -> check("key", table, new HashAggregate(table.columns(), List.of()), 1, TINY))
        .hasMessageContaining("memory_limit");
  }

  @Test
  void cancellingAfterASpillFreesEverything() {
    RandomTable table =
        column(Type.BIGINT, LongStream.range(0, 60_000).mapToObj(i -> i * 7919 % 60_000));
    HashAggregate operation = new HashAggregate(table.columns(), List.of());
    try (TestQuery query = RandomTable.query(4, TINY)) {
      OperatorContext context = query.context();
      Stage input = table.stageCancelledBySpill(query, context);
      Stage stage =
          new HashAggregateStage(table.node(operation, table.columns()), operation, input, context);
      assertThatThrownBy(() -> query.rows(stage, List.of(Type.BIGINT)))
          .hasMessageContaining("stopped");
    }
  }

  /** Values and ranges that occur, with counts that have nothing to do with the truth. */
  private static HistogramFilter randomFilter(RandomTable table, Column key, Random random) {
    List<Bucket> entries = new ArrayList<>();
    for (int i = List.of(1, 20, 600).get(random.nextInt(3)); i > 0; i--) {
      Object low = table.rows().get(random.nextInt(table.rows().size())).get(key.id());
      if (low != null) {
        Object high =
            low instanceof Long start && random.nextInt(8) == 0
                ? (Object) Math.max(start, start + random.nextInt(3000))
                : low;
        entries.add(new Bucket(low, high, 100, random.nextInt(200) == 0 ? 1e5 : 1));
      }
    }
    return new HistogramFilter(key, entries, table.rows().size());
  }

  @Test
  void keysThatAscendForLongAreGroupedWhateverFollows() {
    Map<String, LongFunction<Long>> shapes =
        ImmutableMap.of(
            "ascending", row -> row * 2 / 3 - 1000,
            "starting again", row -> row % 35_000,
            "one NULL", row -> row == 70_000 ? null : Long.valueOf(row));
    shapes.forEach(
        (name, keys) -> {
          RandomTable table = column(Type.BIGINT, LongStream.range(0, 110_000).mapToObj(keys));
          HashAggregate operation = new HashAggregate(table.columns(), List.of(call("count")));
          check(name, table, operation, 1, AMPLE);
          check(name, table, operation, 2, 6 * TINY);
          check(name, table, operation, 4, AMPLE);
        });
  }

  @Test
  void manySumsOverFewGroups() {
    for (int seed = 0; seed < 8; seed++) {
      RandomTable table = RandomTable.of(TYPES, 5000, new Random(seed));
      List<AggregateCall> sums =
          table.columns().stream()
              .filter(column -> column.type().isNumeric())
              .map(column -> call("sum", column))
              .toList();
      List<Column> keys = List.of(table.columns().get(TYPES.indexOf(Type.BOOLEAN)));
      check("seed " + seed, table, new HashAggregate(keys, sums), 1 + seed % 2, AMPLE);
    }
  }

  @Test
  void keysWithEqualHashesStayApart() {
    // Hashing.ofWide folds the upper half into the lower by a multiplication, which this undoes.
    long fold = 0xD6E8FEB86659FD93L;
    List<List<Object>> rows = new ArrayList<>();
    for (long i = 0; i < 12_000; i++) {
      long step = i % 4;
      long low = i % 6000 / 4 - step * fold;
      assertThat(Hashing.ofWide(step + (low >> 63), low)).isEqualTo(Hashing.ofLong(i % 6000 / 4));
      rows.add(List.of(WideVector.toBigInteger(step + (low >> 63), low)));
    }
    RandomTable table = RandomTable.of(List.of(RandomTable.WIDE), rows, new Random(1));
    check("ample", table, new HashAggregate(table.columns(), List.of(call("count"))), 4, AMPLE);
    check("tiny", table, new HashAggregate(table.columns(), List.of(call("count"))), 1, TINY / 4);
  }

  @Test
  void nullIsNotTheNumberThatEqualsItsHash() {
    RandomTable table =
        column(Type.BIGINT, Stream.of(Hashing.NULL, null, Long.MIN_VALUE, null, Hashing.NULL));
    check("NULL", table, new HashAggregate(table.columns(), List.of(call("count"))), 1, AMPLE);
  }

  @Test
  void residentGroupsDoNotSpill() {
    RandomTable table =
        column(Type.BIGINT, LongStream.range(0, 60_000).mapToObj(i -> i % 2 == 0 ? 0 : i));
    long spilled =
        check("skew", table, new HashAggregate(table.columns(), List.of(call("count"))), 1, TINY);
    assertThat(spilled).isBetween(1L, 30_000L);
  }

  @Test
  void groupsWhoseTextOutgrowsMemoryAreSpilled() {
    List<List<Object>> rows =
        LongStream.range(0, 6000)
            .mapToObj(i -> List.<Object>of(i % 1000, "x".repeat((int) i / 8)))
            .toList();
    RandomTable table = RandomTable.of(List.of(Type.BIGINT, Type.VARCHAR), rows, new Random(1));
    HashAggregate operation =
        new HashAggregate(
            table.columns().subList(0, 1), List.of(call("max", table.columns().get(1))));
    assertThat(check("one worker", table, operation, 1, TINY)).isPositive();
    assertThat(check("four workers", table, operation, 4, TINY)).isPositive();
  }

  @Test
  void aSumIsCheckedOnlyAtItsEnd() {
    BigInteger largest = BigInteger.TEN.pow(38).subtract(BigInteger.ONE);
    assertThat(aggregate("sum", RandomTable.WIDE, largest, BigInteger.TEN, BigInteger.TEN.negate()))
        .isEqualTo(largest);
    assertThatThrownBy(() -> aggregate("sum", RandomTable.WIDE, largest, BigInteger.ONE))
        .hasMessageContaining("out of range");
    assertThatThrownBy(() -> aggregate("sum", RandomTable.WIDE, largest, largest, largest, largest))
        .hasMessageContaining("out of range");
    BigInteger longest = new Interval(0, 0, Long.MAX_VALUE).boxed();
    assertThatThrownBy(() -> aggregate("sum", Type.INTERVAL_DAY_TIME, longest, longest))
        .hasMessageContaining("out of range");
  }

  @Test
  void singleValueRefusesASecondRow() {
    assertThat(aggregate("single_value", Type.VARCHAR)).isNull();
    assertThat(aggregate("single_value", Type.VARCHAR, "only")).isEqualTo("only");
    assertThatThrownBy(() -> aggregate("single_value", Type.VARCHAR, "first", null))
        .hasMessageContaining("more than one row");
  }

  @Test
  void anImpossibleLimitIsNamed() {
    RandomTable table = column(Type.BIGINT, LongStream.range(0, 10_000).boxed());
    assertThatThrownBy(
            () -> check("limit", table, new HashAggregate(table.columns(), List.of()), 4, 1024))
        .hasMessageContaining("memory_limit");
  }

  @Test
  void wrongArgumentsAreNamed() {
    assertThatThrownBy(
            () ->
                BuiltInFunctions.newRegistry()
                    .resolve(FunctionKind.AGGREGATE, "sum", List.of(Type.VARCHAR)))
        .hasMessage("function sum(VARCHAR) does not exist; its form is sum(number)");
  }

  /** Returns the number of rows spilled. */
  private static long check(
      String name, RandomTable table, HashAggregate operation, int workers, long memory) {
    Map<List<Object>, List<Object>> expected = NaiveAggregation.run(operation, table.rows());
    int keys = operation.keys().size();
    try (TestQuery query = RandomTable.query(workers, memory)) {
      OperatorContext context = query.context();
      List<List<Object>> rows = run(table, operation, query, context);
      assertThat(rows.size()).as(name).isEqualTo(expected.size());
      for (List<Object> row : rows) {
        List<Object> actual = row.stream().map(RandomTable::canonical).toList();
        List<Object> wanted = expected.remove(actual.subList(0, keys));
        if (wanted == null
            || !IntStream.range(0, wanted.size())
                .allMatch(i -> agree(actual.get(keys + i), wanted.get(i)))) {
          throw new AssertionError(
              "%s: %s gave %s, not %s".formatted(name, operation, row, wanted));
        }
      }
      return context.metrics().rowsSpilled();
    }
  }

  private static boolean agree(Object actual, Object expected) {
    return Objects.equals(actual, expected)
        || (actual instanceof Double left
            && expected instanceof Double right
            && Double.isFinite(right)
            && Math.abs(left - right) <= 4 * Math.ulp(right));
  }

  private static List<List<Object>> run(
      RandomTable table, HashAggregate operation, TestQuery query, OperatorContext context) {
    List<Column> outputs =
        Stream.concat(
                operation.keys().stream(),
                operation.aggregates().stream().map(AggregateCall::output))
            .toList();
    return query.rows(
        new HashAggregateStage(table.node(operation, outputs), operation, table.stage(), context),
        Column.types(outputs));
  }

  private static Object aggregate(String function, Type type, Object... values) {
    RandomTable table = column(type, Arrays.stream(values));
    try (TestQuery query = RandomTable.query(1, AMPLE)) {
      HashAggregate operation =
          new HashAggregate(List.of(), List.of(call(function, table.columns().get(0))));
      return run(table, operation, query, query.context()).get(0).get(0);
    }
  }

  private static RandomTable column(Type type, Stream<?> values) {
    return RandomTable.of(
        List.of(type), values.map(Collections::<Object>singletonList).toList(), new Random(1));
  }

  private static AggregateCall call(String name, Column... arguments) {
    Signature function =
        BuiltInFunctions.newRegistry()
            .resolve(FunctionKind.AGGREGATE, name, Column.types(List.of(arguments)));
    return new AggregateCall(
        new Column(100, name, function.result()), function, List.of(arguments), false, null);
  }

  private static AggregateCall randomCall(RandomTable table, Random random) {
    Column argument = table.columns().get(random.nextInt(TYPES.size()));
    List<String> names = new ArrayList<>(List.of("count", "min", "max"));
    if (argument.type().isNumeric()) {
      names.addAll(List.of("sum", "sum", "avg"));
    } else if (argument.type().equals(Type.BOOLEAN)) {
      names.addAll(List.of("bool_and", "bool_or"));
    }
    boolean star = random.nextInt(8) == 0;
    AggregateCall call =
        star ? call("count") : call(names.get(random.nextInt(names.size())), argument);
    Column filter =
        random.nextInt(4) == 0 ? table.columns().get(TYPES.indexOf(Type.BOOLEAN)) : null;
    return new AggregateCall(
        call.output(), call.function(), call.arguments(), !star && random.nextInt(4) == 0, filter);
  }
}
