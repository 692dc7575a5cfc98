package io.ogive.optimizer.physical;

import static io.ogive.optimizer.physical.Terms.COUNT;
import static io.ogive.optimizer.physical.Terms.and;
import static io.ogive.optimizer.physical.Terms.call;
import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.filter;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.integer;
import static io.ogive.optimizer.physical.Terms.less;
import static io.ogive.optimizer.physical.Terms.or;
import static io.ogive.optimizer.physical.Terms.product;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

final class RewriteTest {
  private final Tables tables = new Tables();
  private final Relation a = tables.add("a", 3000, 100, 10);
  private final Relation b = tables.add("b", 100, 10, 3);

  @Test
  void foldsConstantsAndGathersEqualities() {
    assertThat(
            plan(
                filter(
                    a,
                    or(equal(x(a), call("+", integer(1), integer(2))), equal(integer(1), x(a))))))
        .isEqualTo("a[a.x IN (1, 3)]");
  }

  @Test
  void unwrapsCastsWhereExact() {
    Type decimal = Type.decimal(11, 1);
    Expression cast = Cast.to(decimal, x(a));
    assertThat(plan(filter(a, equal(cast, new Literal(decimal, 20L))))).isEqualTo("a[a.x = 2]");
    assertThat(plan(filter(a, less(cast, new Literal(decimal, -25L))))).isEqualTo("a[a.x <= -3]");
    assertThat(plan(filter(a, equal(cast, new Literal(decimal, 25L))))).contains("CAST");
    assertThat(plan(filter(a, equal(Cast.to(Type.SMALLINT, x(a)), integer(2))))).contains("CAST");
  }

  @Test
  void findsAJoinKeyAndTableFiltersInAnOr() {
    Expression key = equal(x(a), id(b));
    Expression first = and(key, equal(y(a), integer(1)), equal(y(b), integer(0)));
    Expression second = and(equal(y(a), integer(2)), key, equal(y(b), integer(1)));
    assertThat(plan(filter(product(a, b), or(first, second))))
        .isEqualTo("inner(a[a.y IN (1, 2)], b[b.y IN (0, 1)])");
  }

  @Test
  void propagatesBoundsOnlyToThePaddedSideOfALeftJoin() {
    Expression key = equal(x(a), id(b));
    assertThat(plan(filter(new Relation.Join(JoinType.LEFT, a, b, key), less(x(a), integer(50)))))
        .isEqualTo("left(a[a.x < 50], b[b.id < 50])");
    assertThat(plan(new Relation.Join(JoinType.LEFT, a, b, and(key, less(id(b), integer(50))))))
        .isEqualTo("left(a, b[b.id < 50])");
  }

  @Test
  void strengthensOuterJoins() {
    Relation full = new Relation.Join(JoinType.FULL, a, b, equal(x(a), id(b)));
    assertThat(plan(filter(full, less(y(a), integer(5))))).isEqualTo("left(a[a.y < 5], b)");
    assertThat(plan(filter(full, less(y(a), y(b))))).isEqualTo("inner(a, b)");
    assertThat(plan(filter(full, new IsNull(y(a))))).isEqualTo("Filter[a.y IS NULL](full(a, b))");
  }

  @Test
  void aLeftJoinThatKeepsOnlyUnmatchedRowsIsAnAntiJoin() {
    Relation left = new Relation.Join(JoinType.LEFT, a, b, equal(x(a), x(b)));
    assertThat(plan(filter(left, new IsNull(x(b))).select(a.outputs()))).isEqualTo("anti(a, b)");
    assertThat(plan(filter(left, new IsNull(y(b))))).contains("left(a, b)");
  }

  @Test
  void notInIsAnAntiJoinOnlyWithoutNulls() {
    Column mark = tables.newColumn("mark", Type.BOOLEAN);
    Function<Column, Relation> in =
        column ->
            new Relation.Join(
                JoinType.MARK, a, b, Literal.TRUE, new Mark(mark, equal(id(a), column)));
    assertThat(plan(filter(in.apply(x(b)), mark).select(a.outputs()))).isEqualTo("semi(a, b)");
    assertThat(plan(filter(in.apply(id(b)), new Not(mark)).select(a.outputs())))
        .isEqualTo("anti(a, b)");
    assertThat(plan(filter(in.apply(x(b)), new Not(mark)).select(a.outputs())))
        .isEqualTo("Filter[NOT mark](mark(a, b))");
    assertThat(plan(in.apply(x(b)).select(a.outputs()))).isEqualTo("a");
  }

  @Test
  void aDivisionStaysBehindItsGuards() {
    Expression division = equal(call("/", integer(10), x(a)), integer(5));
    assertThat(plan(filter(filter(a, less(integer(0), x(a))), division)))
        .isEqualTo("a[a.x > 0, (10 / a.x) = 5]");
    assertThat(plan(filter(product(a, b), equal(x(a), id(b)), division)))
        .isEqualTo("Filter[(10 / a.x) = 5](inner(a, b))");
  }

  @Test
  void aRandomCallIsNeitherMovedNorRepeated() {
    assertThat(plan(filter(product(a, b), equal(x(a), id(b)), less(y(a), call("random")))))
        .isEqualTo("Filter[a.y < random()](inner(a, b))");
    Column drawn = tables.newColumn("drawn", Type.INTEGER);
    assertThat(plan(filter(a.extend(Map.of(drawn, call("random"))), less(drawn, integer(1)))))
        .isEqualTo("Filter[drawn < 1](Project(a))");
  }

  @Test
  void filtersPassWindowsOnlyOnThePartitionAndLimitsNever() {
    WindowCall rank = new WindowCall(tables.newColumn("rank", Type.INTEGER), COUNT);
    Relation window = new Relation.Window(a, List.of(x(a)), List.of(), List.of(rank));
    assertThat(plan(filter(window, less(y(a), integer(3)), less(x(a), integer(3)))))
        .isEqualTo("Filter[a.y < 3](Window(a[a.x < 3]))");
    assertThat(plan(filter(firstTen(a), less(x(a), integer(3)))))
        .isEqualTo("Filter[a.x < 3](Limit(a))");
  }

  @Test
  void aLimitMeetsItsSortThroughAProjection() {
    Relation sorted = new Relation.Sort(a, List.of(new SortKey(x(a), false, false)));
    Relation computed =
        sorted.extend(Map.of(tables.newColumn("next", Type.INTEGER), call("+", y(a), integer(1))));
    assertThat(plan(firstTen(computed))).isEqualTo("Project(TopN(a))");
  }

  @Test
  void anEmptyInputRemovesItsJoin() {
    Relation none = filter(b, equal(integer(1), integer(2)));
    assertThat(plan(product(a, none))).isEqualTo("ConstantRows()");
    assertThat(plan(new Relation.Join(JoinType.LEFT, a, none, equal(x(a), id(b)))))
        .isEqualTo("Project(a)");
  }

  @Test
  void theMostSelectiveFilterGoesFirst() {
    assertThat(plan(filter(a, less(y(a), integer(9)), equal(x(a), integer(7)))))
        .isEqualTo("a[a.x = 7, a.y < 9]");
  }

  @Test
  void noOperatorCarriesAnUnusedColumn() {
    Relation query =
        filter(product(a, b), equal(x(a), id(b)), less(y(a), integer(9))).select(List.of(x(b)));
    PlanNode join = tables.plan(query, Settings.DEFAULTS);
    assertThat(join.outputs()).containsExactly(x(b));
    assertThat(join.input(0).outputs()).containsExactly(x(a));
    assertThat(join.input(1).outputs()).containsExactly(id(b), x(b));
  }

  @Test
  void aRepeatedComputationIsDoneOnce() {
    Expression sum = call("+", x(a), y(a));
    List<Column> outputs =
        List.of(tables.newColumn("p", Type.INTEGER), tables.newColumn("q", Type.INTEGER));
    PlanNode plan =
        tables.plan(
            new Relation.Project(a, List.of(sum, call("+", sum, integer(1))), outputs),
            Settings.DEFAULTS);
    assertThat(plan.input(0).operation()).isEqualTo(new Project(List.of(sum)));
  }

  @Test
  void anUncorrelatedExistsReadsOneRow() {
    assertThat(plan(new Relation.Join(JoinType.SEMI, b, a, less(y(a), integer(3)))))
        .isEqualTo("loop semi(b, Limit(a[a.y < 3]))");
  }

  @Test
  void gathersInequalities() {
    assertThat(plan(filter(a, new Not(equal(x(a), integer(3))), new Not(equal(x(a), integer(1))))))
        .isEqualTo("a[NOT a.x IN (1, 3)]");
  }

  private static Relation firstTen(Relation input) {
    return new Relation.Limit(input, new RowRange(RowRange.ABSENT, Literal.bigint(10)));
  }

  private String plan(Relation query) {
    return PlanText.of(tables.plan(query, Settings.DEFAULTS));
  }
}
