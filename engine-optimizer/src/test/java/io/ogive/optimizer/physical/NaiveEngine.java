package io.ogive.optimizer.physical;

import static io.ogive.optimizer.physical.RowInterpreter.bind;
import static io.ogive.optimizer.physical.RowInterpreter.holds;
import static io.ogive.optimizer.physical.RowInterpreter.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.TableScan;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs logical and physical plans by the definitions of their operators. Every aggregate is a
 * count.
 */
record NaiveEngine(Tables tables) {
  List<List<Object>> run(Relation relation) {
    return rows(relation).stream()
        .map(row -> relation.outputs().stream().map(row::get).toList())
        .toList();
  }

  List<List<Object>> run(PlanNode plan) {
    return run(meaning(plan));
  }

  private Relation meaning(PlanNode node) {
    List<Relation> inputs = node.inputs().stream().map(this::meaning).toList();
    Operation operation =
        node.operation() instanceof PartitionedJoin partitioned
            ? partitioned.local()
            : node.operation();
    Relation relation;
    if (operation instanceof TableScan scan) {
      relation =
          new Relation.Scan(
                  tables.table(scan.table()).orElseThrow(), scan.columns(), scan.ordinals())
              .where(scan.filters());
    } else if (operation instanceof ConstantRows constants) {
      relation = new Relation.ConstantRows(node.outputs(), constants.rows());
    } else if (operation instanceof Filter filter) {
      relation = new Relation.Filter(inputs.get(0), filter.condition());
    } else if (operation instanceof Project project) {
      relation = new Relation.Project(inputs.get(0), project.expressions(), node.outputs());
    } else if (operation instanceof Limit limit) {
      relation = new Relation.Limit(inputs.get(0), limit.range());
    } else if (operation instanceof HashAggregate aggregate) {
      relation = new Relation.Aggregate(inputs.get(0), aggregate.keys(), aggregate.aggregates());
      assertThat(node.outputs()).isEqualTo(relation.outputs());
    } else if (operation instanceof HashJoin join) {
      relation =
          join(join.type(), inputs, condition(join.keys(), join.residual(), inputs), join.mark());
    } else if (operation instanceof MergeJoin join) {
      relation =
          join(join.type(), inputs, condition(join.keys(), join.residual(), inputs), join.mark());
    } else if (operation instanceof RangeJoin join) {
      relation = join(join.type(), inputs, join.condition(), join.mark());
    } else if (operation instanceof NestedLoopJoin join) {
      relation = join(join.type(), inputs, join.condition(), join.mark());
    } else {
      assertThat(operation).isInstanceOf(UnionAll.class);
      relation = new Relation.UnionAll(inputs, node.outputs());
    }
    return relation.select(node.outputs());
  }

  private static Expression condition(
      List<JoinKey> keys, Expression residual, List<Relation> inputs) {
    List<Expression> conditions = new ArrayList<>();
    for (JoinKey key : keys) {
      assertThat(inputs.get(0).outputs()).contains(key.left());
      assertThat(inputs.get(1).outputs()).contains(key.right());
      conditions.add(key.condition());
    }
    conditions.add(residual);
    return Expressions.and(conditions);
  }

  private static Relation join(
      JoinType type, List<Relation> inputs, Expression condition, Mark mark) {
    return switch (type) {
      case RIGHT_SEMI -> join(JoinType.SEMI, Lists.reverse(inputs), condition, mark);
      case RIGHT_ANTI -> join(JoinType.ANTI, Lists.reverse(inputs), condition, mark);
      default -> new Relation.Join(type, inputs.get(0), inputs.get(1), condition, mark);
    };
  }

  private List<Map<Column, Object>> rows(Relation relation) {
    List<Column> outputs = relation.outputs();
    if (relation instanceof Relation.Scan scan) {
      return tables.rows(scan.table()).stream()
          .map(row -> bind(outputs, scan.ordinals().stream().map(row::get).toList()))
          .toList();
    }
    if (relation instanceof Relation.ConstantRows constants) {
      return constants.rows().stream().map(row -> evaluate(outputs, row, Map.of())).toList();
    }
    if (relation instanceof Relation.Filter filter) {
      return rows(filter.input()).stream().filter(row -> holds(filter.condition(), row)).toList();
    }
    if (relation instanceof Relation.Project project) {
      return rows(project.input()).stream()
          .map(row -> evaluate(outputs, project.expressions(), row))
          .toList();
    }
    if (relation instanceof Relation.Limit limit) {
      return rows(limit.input()).stream()
          .limit((Long) value(limit.range().limit(), Map.of()))
          .toList();
    }
    if (relation instanceof Relation.UnionAll union) {
      return union.inputs().stream()
          .flatMap(input -> run(input).stream())
          .map(row -> bind(outputs, row))
          .toList();
    }
    return relation instanceof Relation.Aggregate aggregate
        ? groups(aggregate)
        : pairs((Relation.Join) relation);
  }

  private List<Map<Column, Object>> groups(Relation.Aggregate aggregate) {
    Map<Map<Column, Object>, Long> counts = new HashMap<>();
    if (aggregate.keys().isEmpty()) {
      counts.put(Map.of(), 0L);
    }
    rows(aggregate.input())
        .forEach(
            row -> counts.merge(evaluate(aggregate.keys(), aggregate.keys(), row), 1L, Long::sum));
    List<Column> calls = aggregate.aggregates().stream().map(AggregateCall::output).toList();
    return counts.entrySet().stream()
        .map(group -> merge(group.getKey(), all(calls, group.getValue())))
        .toList();
  }

  private List<Map<Column, Object>> pairs(Relation.Join join) {
    JoinType type = join.type();
    List<Map<Column, Object>> leftRows = rows(join.left());
    List<Map<Column, Object>> rightRows = rows(join.right());
    List<Map<Column, Object>> result = new ArrayList<>();
    for (Map<Column, Object> left : leftRows) {
      List<Map<Column, Object>> matches =
          rightRows.stream()
              .map(right -> merge(left, right))
              .filter(pair -> holds(join.condition(), pair))
              .toList();
      if (type == JoinType.MARK) {
        List<Expression> tests =
            matches.stream()
                .<Expression>map(pair -> new Literal(Type.BOOLEAN, value(join.mark().test(), pair)))
                .toList();
        result.add(
            merge(
                left,
                all(
                    List.of(join.mark().column()),
                    RowInterpreter.connective(tests, true, Map.of()))));
      } else if (type == JoinType.SEMI || type == JoinType.ANTI) {
        if (matches.isEmpty() == (type == JoinType.ANTI)) {
          result.add(left);
        }
      } else if (matches.isEmpty() && (type == JoinType.LEFT || type == JoinType.FULL)) {
        result.add(merge(left, all(join.right().outputs(), null)));
      } else {
        result.addAll(matches);
      }
    }
    if (type == JoinType.RIGHT || type == JoinType.FULL) {
      rightRows.stream()
          .filter(
              right ->
                  leftRows.stream().noneMatch(left -> holds(join.condition(), merge(left, right))))
          .forEach(right -> result.add(merge(all(join.left().outputs(), null), right)));
    }
    return result;
  }

  private static Map<Column, Object> evaluate(
      List<Column> outputs, List<? extends Expression> expressions, Map<Column, Object> row) {
    return bind(outputs, expressions.stream().map(expression -> value(expression, row)).toList());
  }

  private static Map<Column, Object> all(List<Column> columns, Object value) {
    return bind(columns, Collections.nCopies(columns.size(), value));
  }

  private static Map<Column, Object> merge(Map<Column, Object> first, Map<Column, Object> second) {
    Map<Column, Object> merged = new HashMap<>(first);
    merged.putAll(second);
    return merged;
  }
}
