package io.ogive.optimizer.calcite.bridge;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptAbstractTable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A table with all its columns, so that two scans of it agree on positions, and then its row id.
 */
final class CatalogTable extends RelOptAbstractTable {
  private final TableDefinition definition;

  CatalogTable(String name, TableDefinition definition, TypeBridge types) {
    super(null, name, rowType(definition, types));
    this.definition = definition;
  }

  private static RelDataType rowType(TableDefinition definition, TypeBridge types) {
    RelDataTypeFactory.Builder row = types.builder();
    for (ColumnDefinition column : definition.columns()) {
      row.add(column.name(), types.toCalcite(column.type(), column.nullable()));
    }
    return row.add("row id", types.toCalcite(Type.BIGINT, /* nullable= */ false))
        .uniquify()
        .build();
  }

  TableDefinition definition() {
    return definition;
  }

  int field(int ordinal) {
    return ordinal == TableScan.ROW_ID ? definition.columns().size() : ordinal;
  }

  int ordinal(int field) {
    return field == definition.columns().size() ? TableScan.ROW_ID : field;
  }

  /** As in SQL, any number of rows may have a NULL in a key. */
  @Override
  public List<ImmutableBitSet> getKeys() {
    List<ImmutableBitSet> keys = new ArrayList<>();
    keys.add(ImmutableBitSet.of(field(TableScan.ROW_ID)));
    definition.indexes().stream()
        .filter(IndexDefinition::isUnique)
        .forEach(index -> keys.add(ImmutableBitSet.of(index.ordinals())));
    return keys;
  }
}
