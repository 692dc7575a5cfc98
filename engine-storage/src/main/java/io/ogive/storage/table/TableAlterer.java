package io.ogive.storage.table;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.statistics.AlteredStatistics;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adds and drops columns. It writes each segment's description and the statistics again, but none
 * of a segment's rows, and every row keeps its id.
 */
public final class TableAlterer {
  private final TableWriter tables;
  private final PageWriter writer;

  public TableAlterer(TableWriter tables, PageWriter writer) {
    this.tables = tables;
    this.writer = writer;
  }

  /** The table with a last column, in which every row has the boxed value. */
  public StoredTable addColumn(StoredTable table, ColumnDefinition column, @Nullable Object value) {
    TableDefinition altered = table.definition().withLastColumn(column);
    List<Type> types = ColumnDefinition.types(altered.columns());
    return alter(
        table,
        altered,
        segment -> segment.withConstantColumn(column.type(), value),
        statistics -> AlteredStatistics.withConstantColumn(statistics, types, value));
  }

  public StoredTable dropColumn(StoredTable table, int ordinal) {
    TableDefinition altered = table.definition().withoutColumn(ordinal);
    List<Type> types = ColumnDefinition.types(altered.columns());
    return alter(
        table,
        altered,
        segment -> segment.withoutColumn(ordinal),
        statistics -> AlteredStatistics.withoutColumn(statistics, types, ordinal));
  }

  private StoredTable alter(
      StoredTable table,
      TableDefinition altered,
      UnaryOperator<Segment> alterSegment,
      UnaryOperator<TableStatistics> alterStatistics) {
    List<StoredSegment> segments = new ArrayList<>();
    StoredTable sealed = tables.seal(table);
    for (StoredSegment old : sealed.segments()) {
      segments.addAll(
          StoredSegment.write(
              old.firstRowId(), List.of(alterSegment.apply(old.segment())), old.deleted(), writer));
    }
    StoredTable result =
        StoredTable.empty(table.id(), altered)
            .withSegments(segments)
            .withEachIndex(index -> index.withTree(sealed.index(index.definition().name()).tree()));
    if (table.statistics().isPresent()) {
      TableStatistics statistics = alterStatistics.apply(table.statistics().get().get());
      result = tables.setStatistics(result, statistics);
    }
    return result.withChangedRows(table.changedRows());
  }
}
