package io.ogive.optimizer.naming;

import io.ogive.optimizer.logical.Relation;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractTable;

/** Something that FROM can read. Calcite learns only the names of its columns. */
public final class Table extends AbstractTable {
  private final List<String> columns;
  private final List<Integer> primaryKey;
  private final Supplier<Relation> reader;

  public Table(List<String> columns, Supplier<Relation> reader) {
    this(columns, List.of(), reader);
  }

  public Table(List<String> columns, List<Integer> primaryKey, Supplier<Relation> reader) {
    this.primaryKey = primaryKey;
    this.columns = columns;
    this.reader = reader;
  }

  /** The positions of its primary key's columns, if it has one. */
  List<Integer> primaryKey() {
    return primaryKey;
  }

  /** Its rows, in new columns each time. */
  public Relation read() {
    return reader.get();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory.createStructType(Collections.nCopies(columns.size(), Untyped.ANY), columns);
  }
}
