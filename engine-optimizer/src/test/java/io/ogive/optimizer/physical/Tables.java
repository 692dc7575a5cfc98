package io.ogive.optimizer.physical;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.core.statistics.StatisticsCollector;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.planner.Planner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A catalog of small integer tables, with statistics collected from their rows. */
public final class Tables implements Catalog {
  private record Table(
      TableDefinition definition, List<List<Long>> rows, TableStatistics statistics) {}

  /** For plans in which no rule makes up a call. */
  public static final FunctionCatalog NO_FUNCTIONS =
      new FunctionCatalog() {
        @Override
        public boolean returnsSet(String name) {
          return false;
        }

        @Override
        public Set<String> names() {
          return Set.of();
        }

        @Override
        public boolean has(FunctionKind kind, String name) {
          return false;
        }

        @Override
        public Signature resolve(FunctionKind kind, String name, List<Type> arguments) {
          throw new UnsupportedOperationException(name);
        }
      };

  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final ColumnAllocator allocator = new ColumnAllocator();

  /** Adds a table whose columns are {@code id}, which is NOT NULL, {@code x} and {@code y}. */
  public Relation add(String name, List<List<Long>> rows) {
    List<ColumnDefinition> columns =
        Stream.of("id", "x", "y")
            .map(column -> new ColumnDefinition(column, Type.INTEGER, !column.equals("id")))
            .toList();
    List<Type> types = ColumnDefinition.types(columns);
    StatisticsCollector collector = new StatisticsCollector(types, 1);
    Lists.partition(rows, Batch.MAX_ROWS).forEach(part -> collector.add(Batch.ofRows(types, part)));
    tables.put(name, new Table(new TableDefinition(name, columns), rows, collector.finish()));
    return scan(name);
  }

  /** Adds a table with unique ids, in which x and y go round so many values each. */
  public Relation add(String name, int rows, int distinctX, int distinctY) {
    return add(
        name,
        LongStream.range(0, rows)
            .mapToObj(id -> List.of(id, id % distinctX, id % distinctY))
            .toList());
  }

  /** Gives a table a unique index on its ids. */
  public void indexIds(String name) {
    Table table = tables.get(name);
    IndexDefinition index =
        new IndexDefinition(name + "_id", List.of(0), IndexDefinition.Kind.UNIQUE);
    tables.put(
        name,
        new Table(
            table.definition().withIndexes(List.of(index)), table.rows(), table.statistics()));
  }

  public Relation scan(String name) {
    return new Relation.Scan(
        table(name).orElseThrow(),
        Stream.of("id", "x", "y")
            .map(column -> newColumn(name + "." + column, Type.INTEGER))
            .toList(),
        List.of(0, 1, 2));
  }

  public Column newColumn(String name, Type type) {
    return allocator.newColumn(name, type);
  }

  public ColumnAllocator allocator() {
    return allocator;
  }

  /** Costs a relation as it stands. */
  public Costing costing() {
    PhysicalPlanner planner =
        new PhysicalPlanner(
            this, new Estimator(this, new RowInterpreter()), Settings.DEFAULTS, allocator, null);
    return (relation, goal) -> {
      Subplan plan = planner.plans(relation, Set.copyOf(relation.outputs())).forFirst(goal);
      return new Costing.Trial(plan.estimate(), plan.cost());
    };
  }

  List<List<Long>> rows(String name) {
    return tables.get(name).rows();
  }

  PlanNode plan(Relation query, Settings settings) {
    return new Planner(this, NO_FUNCTIONS, new RowInterpreter(), settings, allocator, null)
        .plan(query);
  }

  @Override
  public Optional<TableDefinition> table(String name) {
    return Optional.ofNullable(tables.get(name)).map(Table::definition);
  }

  @Override
  public Optional<ViewDefinition> view(String name) {
    return Optional.empty();
  }

  @Override
  public List<TableDefinition> tables() {
    return tables.values().stream().map(Table::definition).toList();
  }

  @Override
  public List<ViewDefinition> views() {
    return List.of();
  }

  @Override
  public long rowCount(String table) {
    return rows(table).size();
  }

  @Override
  public Optional<TableStatistics> statistics(String table) {
    return Optional.of(tables.get(table).statistics());
  }

  @Override
  public long version() {
    return tables.size();
  }
}
