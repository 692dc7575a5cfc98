package io.ogive.optimizer.calcite.bridge;

import static io.ogive.optimizer.physical.Terms.and;
import static io.ogive.optimizer.physical.Terms.call;
import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.filter;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.integer;
import static io.ogive.optimizer.physical.Terms.less;
import static io.ogive.optimizer.physical.Terms.or;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.TableSource;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.Sampling;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.InRows;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Let;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.optimizer.calcite.CalciteClasses;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.Tables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.junit.jupiter.api.Test;

final class BridgeTest {
  static {
    CalciteClasses.initialize();
  }

  private final Tables tables = new Tables();
  private final Relation a = tables.add("a", 10, 5, 2);
  private final Relation b = tables.add("b", 10, 5, 2);
  private final Bridge bridge =
      new Bridge(new HepPlanner(HepProgram.builder().build()), tables, tables.allocator());

  @Test
  void everyKindOfRelationComesBack() {
    Expression on = equal(x(a), id(b));
    Mark mark = new Mark(column(Type.BOOLEAN), on);
    Column flag = column(Type.BOOLEAN);
    Column span = column(Type.INTERVAL_MONTHS);
    Relation flagged = a.extend(Map.of(flag, less(x(a), y(a))));
    Relation sorted =
        new Relation.Sort(
            a, List.of(new SortKey(y(a), true, false), new SortKey(x(a), false, true)));
    MaterializedCte round = new MaterializedCte(0, "round", null);
    Relation last = new Relation.WithScan(round, List.of(column(Type.INTEGER)), List.of(0));
    List<Relation> plans =
        new ArrayList<>(
            List.of(
                a,
                new Relation.Scan(tables.table("a").orElseThrow(), List.of(), List.of()),
                new Relation.Scan(
                    tables.table("a").orElseThrow(),
                    List.of(y(a), column(Type.BIGINT)),
                    List.of(2, TableScan.ROW_ID)),
                new Relation.Scan(
                    new FileSource("f.csv", Map.of(), List.of(), 1, TableSource.Pushdown.NONE),
                    List.of(span),
                    List.of(0)),
                new Relation.Unnest(
                    List.of(new Literal(Type.array(Type.INTEGER), null)),
                    List.of(column(Type.INTEGER), column(Type.BIGINT))),
                new Relation.Sample(
                    a,
                    new Sampling(
                        Sampling.Method.BERNOULLI,
                        Literal.bigint(5),
                        Literal.bigint(1),
                        null,
                        null)),
                new Relation.AsofJoin(
                    JoinType.LEFT,
                    a,
                    b,
                    new AsofMatch(List.of(), x(a), Comparison.Kind.LESS, x(b))),
                new Relation.Series(
                    column(Type.BIGINT), Literal.bigint(1), Literal.bigint(9), Literal.bigint(2)),
                filter(a, less(x(a), y(a)), equal(id(a), integer(3))),
                flagged,
                a.select(List.of()),
                a.select(List.of(y(a), id(a))),
                a.extend(Map.of(column(Type.INTEGER), x(a))),
                new Relation.Join(JoinType.MARK, a, b, Literal.TRUE, mark),
                new Relation.CorrelatedJoin(JoinType.LEFT, a, filter(b, on), List.of(x(a)), null),
                new Relation.Aggregate(a, List.of(y(a), id(a)), List.of(sum(x(a), null))),
                new Relation.Aggregate(flagged, List.of(), List.of(sum(x(a), flag))),
                new Relation.Window(
                    a,
                    List.of(x(a)),
                    List.of(),
                    List.of(
                        new WindowCall(
                            column(Type.BIGINT),
                            new Signature("rank", List.of(), Type.BIGINT, true)))),
                new Relation.Expand(
                    a, List.of(List.of(x(a)), List.of(integer(0))), List.of(column(Type.INTEGER))),
                sorted,
                new Relation.Limit(sorted, new RowRange(Literal.bigint(2), Literal.bigint(3))),
                new Relation.Limit(a, new RowRange(RowRange.ABSENT, Literal.bigint(3))),
                new Relation.Limit(a, new RowRange(RowRange.ABSENT, new Parameter(0, Type.BIGINT))),
                new Relation.UnionAll(
                    List.of(a.select(List.of(id(a))), b.select(List.of(x(b)))),
                    List.of(column(Type.INTEGER))),
                new Relation.UnionAll(
                    List.of(noRows(span), noRows(column(span.type()))),
                    List.of(column(span.type()))),
                noRows(span),
                last,
                new Relation.Recursion(
                    round, a.select(List.of(x(a))), last, List.of(column(Type.INTEGER)), true)));
    ReturnTrip.JOIN_TYPES.values().forEach(type -> plans.add(new Relation.Join(type, a, b, on)));
    plans.forEach(this::checkRoundTrip);
    assertThat(plans.stream().<Class<?>>map(Object::getClass))
        .containsAll(
            Stream.of(Relation.class.getDeclaredClasses()).filter(Class::isRecord).toList());
  }

  @Test
  void everyKindOfExpressionComesBack() {
    Column variable = column(Type.INTEGER);
    Expression test = less(x(a), y(a));
    List<Expression> values =
        new ArrayList<>(
            List.of(
                x(a),
                x(b),
                integer(1),
                new Parameter(1, Type.DATE),
                call("*", x(a), call("+", y(a), integer(1))),
                call("/", x(a), integer(2)),
                call("/", x(a), y(a)),
                call("random"),
                new Cast(x(a), Type.BIGINT, Cast.Mode.EXPLICIT),
                new Cast(x(a), Type.BIGINT, Cast.Mode.ASSIGNMENT),
                new Cast(x(a), Type.SMALLINT, Cast.Mode.TRY),
                and(test, new Not(new IsNull(y(a)))),
                or(test, and(equal(y(a), id(a)), test)),
                new Not(test),
                new IsNull(x(a)),
                new InList(x(a), List.of(1L, 2L, 7L)),
                new InRows(List.of(x(a), y(a)), List.of(List.of(1L, 2L), List.of(3L, 4L))),
                new Case(List.of(test, x(a), y(a))),
                new Case(List.of(test, call("*", x(a), x(b)), y(a))),
                new Coalesce(List.of(x(a), integer(0))),
                new Let(variable, call("+", x(a), y(a)), less(variable, id(a)))));
    Stream.of(Comparison.Kind.values())
        .forEach(kind -> values.add(new Comparison(kind, y(a), x(a))));
    values.forEach(value -> checkRoundTrip(computing(value)));
    assertThat(values.stream().<Class<?>>map(Object::getClass))
        .contains(Expression.class.getPermittedSubclasses());
  }

  @Test
  void constantsAreCalcitesOwnOnlyWhereItOrdersThemAlike() {
    checkConstants(true, Type.BOOLEAN, 0L, 1L);
    checkConstants(true, Type.BIGINT, Long.MIN_VALUE, Long.MAX_VALUE);
    checkConstants(true, Type.decimal(4, 2), -9999L, 0L, 150L);
    checkConstants(true, Type.decimal(38, 38), BigInteger.ONE, BigInteger.TEN.pow(37));
    checkConstants(true, Type.DOUBLE, -Double.MAX_VALUE, 0.0, Double.MIN_VALUE, 0.1);
    checkConstants(true, Type.REAL, (double) 0.1f);
    checkConstants(true, Type.VARCHAR, "", "a", "a ", "ž€");
    checkConstants(true, Type.varchar(100_000), "it's");
    checkConstants(true, Type.DATE, Dates.FIRST_DAY, -1L, Dates.LAST_DAY);
    checkConstants(true, Type.TIME, 0L, 1_000_010L, Values.MICROS_PER_DAY - 1);
    checkConstants(true, Type.TIMESTAMP, Dates.FIRST_MICROSECOND, -1L, 0L, Dates.LAST_MICROSECOND);
    checkConstants(false, Type.decimal(4, 2), 10_000L);
    checkConstants(false, Type.DOUBLE, Double.NEGATIVE_INFINITY, -0.0, Double.NaN);
    checkConstants(false, Type.NEAREST_DOUBLE, 2.5);
    checkConstants(false, Type.VARCHAR, "😀");
    checkConstants(false, Type.DATE, Dates.LAST_DAY + 1);
    checkConstants(false, Type.TIME, Values.MICROS_PER_DAY);
    checkConstants(false, Type.INTERVAL_MONTHS, 14L);
  }

  @Test
  void calciteSeesStandardOperatorsInTheirOrder() {
    Expression total = new Cast(call("+", x(a), y(a)), Type.BIGINT, Cast.Mode.EXPLICIT);
    assertThat(condition(less(total, Literal.bigint(9)), new Not(new IsNull(y(a)))))
        .isEqualTo("AND(<(CAST(+($1, $2)):BIGINT, 9L), IS NOT NULL($2))");
    RelNode sums =
        bridge.toCalcite(new Relation.Aggregate(a, List.of(), List.of(sum(id(a), null))));
    assertThat(((Aggregate) sums).getAggCallList()).hasToString("[SUM($0)]");
    assertThat(bridge.toCalcite(a).getRowType().getFieldList())
        .map(field -> field.getType().getFullTypeString())
        .containsExactly("INTEGER NOT NULL", "INTEGER", "INTEGER");
  }

  @Test
  void aGuardIsSealedWithWhatItGuards() {
    assertThat(condition(less(x(a), integer(99)), less(y(a), call("*", x(a), x(a)))))
        .isEqualTo("f#0($1, $2)");
  }

  @Test
  void partialAndVolatileExpressionsMakeTheirOperatorOpaque() {
    for (Expression value : List.of(call("/", x(a), y(a)), call("random"))) {
      Expression test = less(value, id(a));
      assertThat(
              List.of(
                  computing(value), filter(a, test), new Relation.Join(JoinType.INNER, a, b, test)))
          .map(bridge::toCalcite)
          .hasOnlyElementsOfType(OpaqueRel.class);
    }
  }

  @Test
  void aNameThatARuleHasMisplacedMisleadsNobody() {
    RelNode scan = bridge.toCalcite(a);
    RexBuilder rex = bridge.cluster().getRexBuilder();
    List<RexNode> swapped =
        Stream.of(0, 2, 1).<RexNode>map(at -> rex.makeInputRef(scan, at)).toList();
    RelNode node = LogicalProject.create(scan, List.of(), swapped, scan.getRowType(), Set.of());

    Relation.Project back = (Relation.Project) bridge.fromCalcite(node, a.outputs());
    assertThat(back.outputs()).isEqualTo(a.outputs());
    Relation.Project swap = (Relation.Project) back.input();
    assertThat(back.expressions()).isEqualTo(swap.expressions());
    assertThat(swap.expressions())
        .containsExactly(id(swap.input()), y(swap.input()), x(swap.input()));
    assertThat(swap.input().outputs()).doesNotContain(x(a), y(a));
  }

  private void checkConstants(boolean standard, Type type, Object... values) {
    checkRoundTrip(computing(new Literal(type, null)));
    checkRoundTrip(computing(new InList(new Parameter(0, type), List.of(values))));
    for (Object value : values) {
      Relation plan = computing(new Literal(type, value));
      checkRoundTrip(plan);
      RexNode constant = ((Project) bridge.toCalcite(plan)).getProjects().get(0);
      assertThat(constant instanceof RexLiteral).as("%s", constant).isEqualTo(standard);
    }
  }

  private void checkRoundTrip(Relation plan) {
    assertThat(bridge.fromCalcite(bridge.toCalcite(plan), plan.outputs())).isEqualTo(plan);
  }

  private String condition(Expression... conjuncts) {
    return ((Filter) bridge.toCalcite(filter(a, conjuncts))).getCondition().toString();
  }

  private Relation computing(Expression value) {
    return new Relation.Project(a, Map.of(column(value.type()), value));
  }

  private AggregateCall sum(Column argument, Column filter) {
    Signature function =
        new Signature("sum", List.of(Type.INTEGER), Type.BIGINT, true).with(Signature.Trait.SUMS);
    return new AggregateCall(column(Type.BIGINT), function, List.of(argument), false, filter);
  }

  private static Relation noRows(Column column) {
    return new Relation.ConstantRows(List.of(column), List.of());
  }

  private Column column(Type type) {
    return tables.newColumn("c", type);
  }
}
