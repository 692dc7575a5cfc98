package io.ogive.session.explain;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.KeyedJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.TableScan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the histograms behind each operator's estimate: of what it filters, joins or groups by. */
final class PlanCharts {
  private record Origin(String table, int ordinal) {}

  private final Catalog catalog;
  private final ExpressionCompiler compiler;
  private final Map<Column, Origin> origins = new HashMap<>();

  PlanCharts(PlanNode plan, Catalog catalog, ExpressionCompiler compiler) {
    this.catalog = catalog;
    this.compiler = compiler;
    trace(plan);
  }

  private void trace(PlanNode node) {
    node.inputs().forEach(this::trace);
    TableScan scan = scanOf(node.operation());
    for (int at = 0; scan != null && at < scan.columns().size(); at++) {
      if (scan.ordinals().get(at) != TableScan.ROW_ID) {
        origins.put(scan.columns().get(at), new Origin(scan.table(), scan.ordinals().get(at)));
      }
    }
    if (node.operation() instanceof Project project) {
      for (int at = 0; at < node.outputs().size(); at++) {
        if (project.expressions().get(at) instanceof Column source && origins.containsKey(source)) {
          origins.put(node.outputs().get(at), origins.get(source));
        }
      }
    }
  }

  private static @Nullable TableScan scanOf(Operation operation) {
    if (operation instanceof IndexScan index) {
      return index.scan();
    }
    if (operation instanceof SampleScan sample) {
      return sample.scan();
    }
    return operation instanceof TableScan scan ? scan : null;
  }

  /** The shaded ones come first. */
  List<ColumnChart> of(PlanNode node) {
    Map<Column, FilterHighlight> shown = new LinkedHashMap<>();
    addFilters(node.operation(), shown);
    keysOf(node.operation()).forEach(column -> shown.putIfAbsent(column, FilterHighlight.NONE));
    return shown.entrySet().stream()
        .flatMap(entry -> chart(entry.getKey(), entry.getValue()).stream())
        .toList();
  }

  private void addFilters(Operation operation, Map<Column, FilterHighlight> shown) {
    TableScan scan = scanOf(operation);
    if (scan != null) {
      addConditions(scan.filters(), shown);
    } else if (operation instanceof Filter filter) {
      addConditions(Expressions.conjuncts(filter.condition()), shown);
    } else if (operation instanceof HashJoin join) {
      addHotKeys(join.filter(), shown);
    } else if (operation instanceof PartitionedJoin join) {
      addHotKeys(join.local().filter(), shown);
    } else if (operation instanceof HashAggregate aggregate) {
      addHotKeys(aggregate.filter(), shown);
    } else if (operation instanceof IndexJoin join) {
      addPhases(join.filter(), shown);
    } else if (operation instanceof NestedLoopJoin join && join.blocks() != null) {
      addPhases(join.blocks().filter(), shown);
    }
  }

  private void addConditions(List<Expression> conditions, Map<Column, FilterHighlight> shown) {
    for (Column column : Expressions.columns(conditions)) {
      List<Expression> own =
          conditions.stream()
              .filter(each -> Expressions.columns(each).equals(Set.of(column)))
              .toList();
      if (!own.isEmpty() && origins.containsKey(column)) {
        shown.put(column, FilterHighlight.of(Expressions.and(own), column, compiler));
      }
    }
  }

  private static void addHotKeys(
      @Nullable HistogramFilter filter, Map<Column, FilterHighlight> shown) {
    if (filter != null) {
      shown.put(filter.column(), FilterHighlight.of(filter));
    }
  }

  private static void addPhases(@Nullable JoinFilter filter, Map<Column, FilterHighlight> shown) {
    if (filter != null) {
      filter
          .dimensions()
          .forEach(dimension -> shown.put(dimension.column(), FilterHighlight.of(dimension)));
    }
  }

  private static List<Column> keysOf(Operation operation) {
    if (operation instanceof HashAggregate aggregate) {
      return aggregate.keys();
    }
    List<JoinKey> keys = operation instanceof KeyedJoin join ? join.keys() : List.of();
    return keys.stream().flatMap(key -> Stream.of(key.left(), key.right())).toList();
  }

  private Optional<ColumnChart> chart(Column column, FilterHighlight highlight) {
    Origin origin = origins.get(column);
    if (origin == null) {
      return Optional.empty();
    }
    String name =
        origin.table()
            + "."
            + catalog.table(origin.table()).orElseThrow().columns().get(origin.ordinal()).name();
    return catalog
        .statistics(origin.table())
        .map(table -> table.column(origin.ordinal()))
        .filter(statistics -> !statistics.frequent().isEmpty() || statistics.histogram().rows() > 0)
        .map(statistics -> new ColumnChart(name, column.type(), statistics, highlight));
  }
}
