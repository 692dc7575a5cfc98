package io.ogive.optimizer.logical;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RelationMapperTest {
  private static final Signature SUM =
      new Signature("sum", List.of(Type.BIGINT), Type.BIGINT, true);
  private static final MaterializedCte ROUND = new MaterializedCte(1, "round", null);

  /** A plan with every kind of operator, whose columns are numbered from {@code first}. */
  private static Relation plan(int first) {
    List<Column> c = columns(first);
    TableDefinition table =
        new TableDefinition("t", List.of(new ColumnDefinition("a", Type.BIGINT, true)));
    Relation scan = new Relation.Scan(table, List.of(c.get(0)), List.of(0));
    Expression test = new IsNull(c.get(0));
    List<SortKey> order = List.of(new SortKey(c.get(0), true, false));
    Relation series = new Relation.Series(c.get(1), c.get(0), c.get(0), c.get(0));
    Relation rows =
        new Relation.CorrelatedJoin(
            JoinType.INNER,
            scan,
            new Relation.Limit(series, new RowRange(c.get(0), c.get(0))),
            List.of(c.get(0)),
            null);
    Relation constants =
        new Relation.ConstantRows(List.of(c.get(2)), List.of(List.of(Literal.bigint(1))));
    rows = new Relation.Join(JoinType.MARK, rows, constants, test, new Mark(c.get(3), test));
    rows =
        new Relation.Window(
            new Relation.Filter(rows, test),
            List.of(c.get(1)),
            order,
            List.of(
                new WindowCall(c.get(4), SUM, List.of(c.get(0)), c.get(3), WindowFrame.DEFAULT)));
    rows =
        new Relation.Aggregate(
            new Relation.Sort(rows, order),
            List.of(c.get(0)),
            List.of(new AggregateCall(c.get(5), SUM, List.of(c.get(4)), false, c.get(3))));
    rows = new Relation.Expand(rows, List.of(List.of(c.get(5))), List.of(c.get(6)));
    rows = new Relation.Project(rows, List.of(c.get(6)), List.of(c.get(7)));
    rows = new Relation.UnionAll(List.of(rows), List.of(c.get(8)));
    return new Relation.Recursion(
        ROUND,
        rows,
        new Relation.WithScan(ROUND, List.of(c.get(9)), List.of(0)),
        List.of(c.get(10)),
        false);
  }

  private static List<Column> columns(int first) {
    List<Column> columns = new ArrayList<>();
    for (int id = first; id <= first + 10; id++) {
      columns.add(new Column(id, "c" + id, Type.BIGINT));
    }
    return columns;
  }

  @Test
  void renamingReachesEveryColumnOfEveryOperator() {
    Map<Column, Column> renamed = new HashMap<>();
    columns(0).forEach(column -> renamed.put(column, columns(100).get(column.id())));
    assertThat(plan(0).rename(renamed)).isEqualTo(plan(100)).isNotEqualTo(plan(0));
  }
}
