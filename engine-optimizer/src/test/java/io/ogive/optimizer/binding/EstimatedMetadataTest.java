package io.ogive.optimizer.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.naming.NameValidator;
import io.ogive.optimizer.naming.Table;
import io.ogive.optimizer.physical.RowInterpreter;
import io.ogive.optimizer.physical.Tables;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.syntax.StatementParser;
import io.ogive.optimizer.tree.Statement;
import io.ogive.optimizer.typing.Functions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class EstimatedMetadataTest {
  private final Tables tables = new Tables();
  private final FunctionCatalog none = new NoFunctions();
  private final Toolkit tools =
      Toolkit.create(
          new Functions(none, none, none), new RowInterpreter(), List.of(), Settings.DEFAULTS);
  private int estimates;

  @BeforeEach
  void addTable() {
    // Nine rows in ten have x = 0, which no guess without statistics comes near.
    tables.add(
        "t",
        LongStream.range(0, 1000).mapToObj(id -> List.of(id, id < 900 ? 0 : id, id % 20)).toList());
  }

  @Test
  void countsTheRowsOfTablesAndPlans() {
    assertThat(rows("SELECT * FROM t")).isEqualTo(1000);
    assertThat(rows("SELECT id FROM t WHERE x = 0")).isCloseTo(900, withinPercentage(2));
    assertThat(rows("SELECT y FROM t GROUP BY y")).isCloseTo(20, withinPercentage(2));
    assertThat(rows("SELECT a.id FROM t a, t b WHERE a.x = b.x"))
        .isCloseTo(900 * 900 + 100, withinPercentage(2));
  }

  @Test
  void givesSelectivitiesAndDistinctCounts() {
    Filter filter = (Filter) convert("SELECT id FROM t WHERE x > 0").getInput(0);
    RelNode scan = filter.getInput();
    RelMetadataQuery query = scan.getCluster().getMetadataQuery();
    assertThat(query.getSelectivity(scan, null)).isEqualTo(1);
    assertThat(query.getSelectivity(scan, filter.getCondition()))
        .isCloseTo(0.1, withinPercentage(2));
    assertThat(query.getDistinctRowCount(scan, ImmutableBitSet.of(2), null))
        .isCloseTo(20, withinPercentage(2));
    assertThat(query.getDistinctRowCount(scan, ImmutableBitSet.of(0), filter.getCondition()))
        .isCloseTo(100, withinPercentage(5));
  }

  @Test
  void estimatesOnlyWhenAskedAndOnlyOnce() {
    RelNode node =
        convert("SELECT DISTINCT a.y FROM t a JOIN t b ON a.x = b.id ORDER BY a.y LIMIT 5");
    assertThat(estimates).isZero();
    RelMetadataQuery query = node.getCluster().getMetadataQuery();
    assertThat(query.getRowCount(node)).isEqualTo(5);
    assertThat(query.getSelectivity(node, null)).isEqualTo(1);
    assertThat(estimates).isOne();
  }

  @Test
  void saysWhatItDoesNotKnow() {
    Filter filter =
        (Filter)
            convert("SELECT id FROM t a WHERE EXISTS (SELECT id FROM t b WHERE b.x = a.id)")
                .getInput(0);
    RelMetadataQuery query = filter.getCluster().getMetadataQuery();
    RexNode exists = filter.getCondition();
    while (!(((RexCall) exists).getOperator() instanceof SubqueryOperator)) {
      exists = ((RexCall) exists).getOperands().get(0);
    }
    RelNode correlated = ((SubqueryOperator) ((RexCall) exists).getOperator()).query();
    assertThat(query.getRowCount(filter)).isCloseTo(101, withinPercentage(10));
    assertThat(query.getRowCount(correlated)).isNull();
    assertThat(query.getSelectivity(filter, filter.getCluster().getRexBuilder().makeLiteral(false)))
        .isNull();
    assertThat(query.getUniqueKeys(filter)).isNull();
  }

  private double rows(String sql) {
    RelNode node = convert(sql);
    return node.getCluster().getMetadataQuery().getRowCount(node);
  }

  private RelNode convert(String sql) {
    Statement.Select select =
        (Statement.Select) StatementParser.parse(sql, tools.functions()).statement();
    Table table =
        new Table(
            List.of("id", "x", "y"),
            () ->
                new Relation.Scan(
                    "t",
                    Stream.of("id", "x", "y")
                        .map(name -> tools.allocator().newColumn(name, Type.INTEGER))
                        .toList(),
                    List.of(0, 1, 2)));
    NameValidator validator = new NameValidator(Map.of("t", table));
    EstimatedMetadata metadata =
        new EstimatedMetadata(
            tools,
            relation -> {
              estimates++;
              return new Planner(tables, new RowInterpreter(), Settings.DEFAULTS, tools.allocator())
                  .estimate(relation);
            });
    return new QueryConverter(validator, tools.expansions(), metadata, true)
        .convert(validator.validate(select.query()));
  }

  private static final class NoFunctions implements FunctionCatalog {
    @Override
    public Set<String> names() {
      return Set.of();
    }

    @Override
    public Signature resolve(String name, List<Type> arguments) {
      throw OgiveException.notSupported(name);
    }
  }
}
