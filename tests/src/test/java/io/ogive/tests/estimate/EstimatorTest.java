package io.ogive.tests.estimate;

import static io.ogive.core.expression.Comparison.Kind.EQUAL;
import static io.ogive.core.expression.Comparison.Kind.GREATER;
import static io.ogive.core.expression.Comparison.Kind.LESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.estimate.ValueDistribution;
import io.ogive.tests.estimate.GeneratedCatalog.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Users have a Zipf number of posts and votes, and a reputation that follows it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EstimatorTest {
  private static final int USERS = 60_000;

  private final GeneratedCatalog catalog = new GeneratedCatalog();
  private final Random random = new Random(5);

  /** Name, reputation. */
  private final Table users =
      catalog.add(
          "users",
          List.of(Type.VARCHAR, Type.BIGINT),
          USERS,
          user -> row("u" + user, (long) (USERS / (user + 1) + random.nextInt(3))));

  /** Author or NULL, day, a day soon after. */
  private final Table posts =
      catalog.add(
          "posts",
          List.of(Type.VARCHAR, Type.BIGINT, Type.BIGINT),
          120_000,
          post ->
              row(
                  post % 10 == 0 ? null : zipfUser(),
                  post / 100L,
                  post / 100L + random.nextInt(10)));

  private final Table votes =
      catalog.add("votes", List.of(Type.VARCHAR), 50_000, vote -> row(zipfUser()));

  private String zipfUser() {
    return "u" + ((int) Math.pow(USERS, random.nextDouble()) - 1);
  }

  private static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  private static long number(List<@Nullable Object> row, int ordinal) {
    return (Long) Objects.requireNonNull(row.get(ordinal));
  }

  private static Expression compare(Expression left, Comparison.Kind kind, long value) {
    return new Comparison(kind, left, Literal.bigint(value));
  }

  private static Expression equal(Expression left, Expression right) {
    return new Comparison(EQUAL, left, right);
  }

  private static Expression call(String name, Expression... arguments) {
    return new Call(
        BuiltInFunctions.newRegistry()
            .resolve(
                FunctionKind.SCALAR, name, Stream.of(arguments).map(Expression::type).toList()),
        List.of(arguments));
  }

  private static Map<Object, Long> countByUser(Table table) {
    return table.rows().stream()
        .flatMap(row -> Stream.ofNullable(row.get(0)))
        .collect(Collectors.groupingBy(user -> user, Collectors.counting()));
  }

  private static void assertClose(RelationEstimate estimate, double truth, double qError) {
    assertThat(estimate.rows()).as(estimate.basis()).isBetween(truth / qError, truth * qError);
  }

  private RelationEstimate filter(Table table, Expression... conjuncts) {
    Estimator estimator = catalog.newEstimator();
    return estimator.filter(table.scan(estimator), Expressions.and(List.of(conjuncts)));
  }

  private void assertPosts(
      Expression condition, Predicate<List<@Nullable Object>> truth, double qError) {
    assertClose(
        filter(posts, condition), (double) posts.rows().stream().filter(truth).count(), qError);
  }

  @Test
  void estimatesEveryFormOfPredicate() {
    Column author = posts.column(0);
    Column day = posts.column(1);
    assertPosts(
        equal(author, new Literal(Type.VARCHAR, "u3")), row -> "u3".equals(row.get(0)), 1.05);
    assertPosts(new IsNull(author), row -> row.get(0) == null, 1.001);
    assertPosts(
        new Not(equal(author, new Literal(Type.VARCHAR, "u0"))),
        row -> row.get(0) != null && !"u0".equals(row.get(0)),
        1.01);
    assertPosts(compare(day, LESS, 100), row -> number(row, 1) < 100, 1.1);
    assertPosts(
        new InList(day, List.of(5L, 70L, 900L)),
        row -> Set.of(5L, 70L, 900L).contains(number(row, 1)),
        1.3);
    assertPosts(
        new Or(List.of(compare(day, LESS, 50), new IsNull(author))),
        row -> number(row, 1) < 50 || row.get(0) == null,
        1.1);
    assertPosts(equal(day, posts.column(2)), row -> number(row, 1) == number(row, 2), 1.1);
    assertPosts(
        compare(call("%", day, Literal.bigint(7)), EQUAL, 0), row -> number(row, 1) % 7 == 0, 1.1);
    assertPosts(
        call("like", author, new Literal(Type.VARCHAR, "u1%")),
        row -> String.valueOf(row.get(0)).startsWith("u1"),
        1.1);
    assertPosts(
        new And(List.of(compare(day, LESS, 600), compare(posts.column(2), GREATER, 590))),
        row -> number(row, 1) < 600 && number(row, 2) > 590,
        1.2);
    assertClose(filter(posts, equal(day, new Parameter(0, Type.BIGINT))), 100, 1.05);
    assertThat(filter(posts, compare(call("/", day, Literal.bigint(0)), GREATER, 1)).basis())
        .isEqualTo("assumed selectivity");
    assertThat(filter(posts, new IsNull(author)).basis()).isEqualTo("NULL share");
  }

  @Test
  void isZeroOnlyWhenProved() {
    Column day = posts.column(1);
    assertThat(filter(posts, compare(day, GREATER, 1_000_000)).rows()).isEqualTo(1);
    assertThat(filter(posts, compare(day, GREATER, 9), compare(day, LESS, 3)).rows()).isZero();
    assertThat(filter(posts, Literal.FALSE).rows()).isZero();
  }

  @Test
  void followsAFilterThatCorrelatesWithHowOftenAKeyJoins() {
    Map<Object, Long> postCounts = countByUser(posts);
    Map<Object, Long> voteCounts = countByUser(votes);
    for (Comparison.Kind kind : List.of(LESS, GREATER)) {
      List<Object> passing =
          users.rows().stream()
              .filter(row -> kind.holds(Long.compare(number(row, 1), 50)))
              .map(row -> Objects.requireNonNull(row.get(0)))
              .toList();
      Estimator estimator = catalog.newEstimator();
      RelationEstimate some =
          estimator.filter(users.scan(estimator), compare(users.column(1), kind, 50));
      RelationEstimate two =
          estimator.join(
              JoinType.INNER, posts.scan(estimator), some, equal(posts.column(0), users.column(0)));
      assertClose(
          two,
          passing.stream().mapToDouble(user -> (double) postCounts.getOrDefault(user, 0L)).sum(),
          1.3);
      if (kind == GREATER) {
        RelationEstimate three =
            estimator.join(
                JoinType.INNER,
                two,
                votes.scan(estimator),
                new And(
                    List.of(
                        equal(users.column(0), votes.column(0)),
                        equal(posts.column(0), votes.column(0)))));
        assertClose(
            three,
            passing.stream()
                .mapToDouble(
                    user ->
                        (double) postCounts.getOrDefault(user, 0L)
                            * voteCounts.getOrDefault(user, 0L))
                .sum(),
            1.3);
      }
    }
  }

  @Test
  void estimatesOuterSemiAndAntiJoinsAndGroups() {
    double authors = countByUser(posts).size();
    Estimator estimator = catalog.newEstimator();
    RelationEstimate left = users.scan(estimator);
    RelationEstimate right = posts.scan(estimator);
    Expression on = equal(users.column(0), posts.column(0));
    Map<JoinType, Double> truths =
        Map.of(
            JoinType.INNER,
            108_000.0,
            JoinType.SEMI,
            authors,
            JoinType.ANTI,
            USERS - authors,
            JoinType.LEFT,
            108_000 + USERS - authors,
            JoinType.RIGHT,
            120_000.0,
            JoinType.FULL,
            120_000 + USERS - authors,
            JoinType.RIGHT_SEMI,
            108_000.0,
            JoinType.RIGHT_ANTI,
            12_000.0,
            JoinType.MARK,
            (double) USERS);
    truths.forEach((type, truth) -> assertClose(estimator.join(type, left, right, on), truth, 1.2));
    assertClose(
        estimator.filter(
            estimator.join(JoinType.LEFT, left, right, on), new IsNull(posts.column(1))),
        USERS - authors,
        1.2);
    assertClose(
        estimator.aggregate(
            estimator.join(JoinType.INNER, left, right, on),
            users.columns().subList(0, 1),
            List.of()),
        authors,
        1.2);
    assertClose(estimator.aggregate(right, posts.columns().subList(1, 3), List.of()), 12_000, 1.2);
    Column week = catalog.newColumn(Type.BIGINT);
    RelationEstimate weeks =
        estimator.project(
            right, List.of(call("/", posts.column(1), Literal.bigint(7))), List.of(week));
    assertClose(estimator.aggregate(weeks, List.of(week), List.of()), 172, 1.05);
  }

  @Test
  void anAntiJoinWithAResidualIsNotThoughtEmpty() {
    // One order in four has a single supplier, and so no line by another.
    Table lines =
        catalog.add(
            "lines",
            List.of(Type.BIGINT, Type.BIGINT),
            8_000,
            line -> row(line / 2L, line % 8 < 2 ? line / 2L : line));
    Table others = catalog.alias(lines);
    Estimator estimator = catalog.newEstimator();
    Expression on =
        new And(
            List.of(
                equal(lines.column(0), others.column(0)),
                new Comparison(Comparison.Kind.NOT_EQUAL, lines.column(1), others.column(1))));
    RelationEstimate alone =
        estimator.join(JoinType.ANTI, lines.scan(estimator), others.scan(estimator), on);
    assertClose(alone, 2_000, 3);
    assertClose(estimator.aggregate(alone, List.of(lines.column(1)), List.of()), 1_000, 3);
  }

  @Test
  void joinsOnACompositeKeyWhosePartsCorrelate() {
    List<Type> key = List.of(Type.BIGINT, Type.BIGINT);
    IntFunction<List<@Nullable Object>> supply =
        index -> row(index / 4L, (index / 4 + index % 4 * 250L) % 1_000);
    Table supplies = catalog.add("supplies", key, 80_000, supply);
    Table items = catalog.add("items", key, 200_000, item -> supply.apply(random.nextInt(80_000)));
    Estimator estimator = catalog.newEstimator();
    Expression on =
        new And(
            List.of(
                equal(items.column(1), supplies.column(1)),
                equal(supplies.column(0), items.column(0))));
    assertClose(
        estimator.join(JoinType.INNER, items.scan(estimator), supplies.scan(estimator), on),
        200_000,
        1.15);
  }

  @Test
  void aJoinsDistributionIsTheProductOfItsSides() {
    Estimator estimator = catalog.newEstimator();
    RelationEstimate join =
        estimator.join(
            JoinType.INNER,
            posts.scan(estimator),
            votes.scan(estimator),
            equal(posts.column(0), votes.column(0)));
    ValueCount top = join.distribution(votes.column(0)).orElseThrow().frequent().get(0);
    assertThat(top.value()).isEqualTo("u0");
    assertThat(top.rows())
        .isCloseTo(
            (double) countByUser(posts).getOrDefault("u0", 0L)
                * countByUser(votes).getOrDefault("u0", 0L),
            withinPercentage(5));

    ValueDistribution later =
        filter(posts, compare(posts.column(1), LESS, 300))
            .distribution(posts.column(2))
            .orElseThrow();
    assertThat(
            later.ranges().stream()
                .filter(range -> (Long) range.low() < 310)
                .mapToDouble(Bucket::rows)
                .sum())
        .isCloseTo(30_000, withinPercentage(10));
  }

  @Test
  void scalesToThePresentRowCountAndManagesWithoutStatistics() {
    Table grown =
        catalog.add(
            "grown",
            List.of(Type.BIGINT, Type.BIGINT),
            1_000,
            index -> row((long) index, index % 10L));
    catalog.setRowCount("grown", 5_000);
    assertClose(filter(grown, compare(grown.column(1), EQUAL, 3)), 500, 1.001);
    assertThat(filter(grown).distinct(List.of(grown.column(0))))
        .isCloseTo(5_000, withinPercentage(1));
    catalog.setRowCount("fresh", 900);
    Table fresh = new Table("fresh", List.of(catalog.newColumn(Type.BIGINT)), List.of());
    assertClose(filter(fresh, compare(fresh.column(0), LESS, 3)), 300, 1.001);
  }

  @Test
  void degenerateColumnsGiveSaneEstimates() {
    List<List<@Nullable Object>> domains =
        List.of(
            row(),
            row((Object) null),
            row(7L),
            row(Long.MIN_VALUE, Long.MAX_VALUE, null),
            row(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -0.0));
    for (List<@Nullable Object> domain : domains) {
      Type type = domain.contains(Double.NaN) ? Type.DOUBLE : Type.BIGINT;
      Table table =
          catalog.add(
              "odd",
              List.of(type),
              10 * domain.size(),
              index -> row(domain.get(index % domain.size())));
      Table again = catalog.alias(table);
      double rows = table.rows().size();
      for (Comparison.Kind kind : Comparison.Kind.values()) {
        for (Object value : domain.isEmpty() ? row(0L) : domain) {
          Estimator estimator = catalog.newEstimator();
          RelationEstimate some =
              estimator.filter(
                  table.scan(estimator),
                  new Comparison(kind, table.column(0), new Literal(type, value)));
          assertThat(some.rows()).isBetween(0.0, rows);
          for (JoinType joinType : JoinType.values()) {
            RelationEstimate join =
                estimator.join(
                    joinType,
                    some,
                    again.scan(estimator),
                    new Comparison(kind, table.column(0), again.column(0)));
            assertThat(join.rows()).isBetween(0.0, rows * rows + 2 * rows);
            assertThat(join.distinct(table.columns())).isBetween(1.0, 5.0);
            assertThat(estimator.aggregate(join, table.columns(), List.of()).rows())
                .isBetween(Math.min(1, join.rows()), 5.0);
          }
        }
      }
    }
  }

  @Test
  void aLongChainStaysAccurateAfterTheBudgetIsSpent() {
    Estimator estimator = catalog.newEstimator();
    Table last = users;
    RelationEstimate chain = last.scan(estimator);
    for (int length = 1; length < 64; length++) {
      Table next = catalog.alias(users);
      chain =
          estimator.join(
              JoinType.INNER, chain, next.scan(estimator), equal(last.column(0), next.column(0)));
      last = next;
    }
    assertClose(chain, USERS, 1.1);
  }
}
