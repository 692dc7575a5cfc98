package io.ogive.tests.estimate;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.statistics.StatisticsCollector;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tables held as rows, with statistics collected as a load would, so that estimates can be held
 * against true counts.
 */
final class GeneratedCatalog implements Catalog {
  private final Map<String, TableStatistics> statistics = new HashMap<>();
  private final Map<String, Long> rowCounts = new HashMap<>();
  private int columnIds;

  record Table(String name, List<Column> columns, List<List<@Nullable Object>> rows) {
    Column column(int ordinal) {
      return columns.get(ordinal);
    }

    RelationEstimate scan(Estimator estimator) {
      return estimator.table(name, columns, IntStream.range(0, columns.size()).boxed().toList());
    }
  }

  Table add(String name, List<Type> types, int rowCount, IntFunction<List<@Nullable Object>> row) {
    List<List<@Nullable Object>> rows = IntStream.range(0, rowCount).mapToObj(row).toList();
    StatisticsCollector collector = new StatisticsCollector(types, name.hashCode());
    Lists.partition(rows, Batch.MAX_ROWS).forEach(part -> collector.add(Batch.ofRows(types, part)));
    statistics.put(name, collector.finish());
    setRowCount(name, rowCount);
    return new Table(name, types.stream().map(this::newColumn).toList(), rows);
  }

  /** Another use of the table in the same statement. */
  Table alias(Table table) {
    return new Table(
        table.name,
        table.columns.stream().map(column -> newColumn(column.type())).toList(),
        table.rows);
  }

  Column newColumn(Type type) {
    return new Column(columnIds++, "c", type);
  }

  void setRowCount(String table, long rows) {
    rowCounts.put(table, rows);
  }

  Estimator newEstimator() {
    return new Estimator(this, new KernelCompiler(BuiltInFunctions.newRegistry()));
  }

  @Override
  public long rowCount(String table) {
    return rowCounts.getOrDefault(table, 0L);
  }

  @Override
  public Optional<TableStatistics> statistics(String table) {
    return Optional.ofNullable(statistics.get(table));
  }

  @Override
  public Optional<TableDefinition> table(String name) {
    return Optional.of(new TableDefinition(name, List.of()));
  }

  @Override
  public Optional<ViewDefinition> view(String name) {
    return Optional.empty();
  }

  @Override
  public List<TableDefinition> tables() {
    return List.of();
  }

  @Override
  public List<ViewDefinition> views() {
    return List.of();
  }

  @Override
  public long version() {
    return 0;
  }
}
