package io.ogive.optimizer.sql.binder.statement;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.StoredExpr;
import io.ogive.optimizer.sql.ast.TableElement;
import io.ogive.optimizer.sql.binder.typing.TypeNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Binds the columns and constraints of CREATE TABLE, or those that ALTER TABLE adds. */
final class TableElements {
  private final List<TableElement> elements;
  private final StoredExprBinder stored;

  TableElements(List<TableElement> elements, StoredExprBinder stored) {
    this.elements = elements;
    this.stored = stored;
  }

  private <E extends TableElement> List<E> all(Class<E> kind) {
    return ImmutableList.copyOf(Iterables.filter(elements, kind));
  }

  List<TableElement.Key> keys() {
    return all(TableElement.Key.class);
  }

  List<String> columnNames() {
    return Lists.transform(all(TableElement.ColumnSpec.class), column -> column.name().name());
  }

  /** The table with these columns and checks after its own, and as yet without the keys. */
  TableDefinition addTo(TableDefinition base) {
    List<ColumnDefinition> columns = new ArrayList<>(base.columns());
    Set<String> taken = new HashSet<>();
    for (TableElement.ColumnSpec spec : all(TableElement.ColumnSpec.class)) {
      if (!taken.add(spec.name().key())) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN,
            "column " + spec.name().quoted() + " is named twice",
            spec.name());
      }
      if (columns.size() == Limits.COLUMNS) {
        throw Positions.error(
            ErrorCode.LIMIT_EXCEEDED,
            "a table can have at most " + Limits.COLUMNS + " columns",
            spec.name());
      }
      columns.add(column(spec));
    }
    TableDefinition table =
        new TableDefinition(base.name(), columns, constraints(base), base.indexes());
    for (TableElement.Key key : keys()) {
      for (Identifier name :
          key.kind() == IndexDefinition.Kind.PRIMARY_KEY ? key.columns() : List.<Identifier>of()) {
        int ordinal = Targets.ordinal(table, name);
        table = table.withColumn(ordinal, columns.get(ordinal).withNullable(false));
      }
    }
    for (TableElement.Check check : all(TableElement.Check.class)) {
      stored.validate(check.condition(), table);
    }
    return table;
  }

  private ColumnDefinition column(TableElement.ColumnSpec spec) {
    ColumnDefinition column =
        new ColumnDefinition(
            spec.name().name(),
            stored.type(spec.type()),
            !spec.notNull(),
            null,
            TypeNames.isBareNumeric(spec.type()));
    StoredExpr value = spec.value();
    if (value == null) {
      return column;
    }
    stored.value(value, column);
    return column.withDefault(value.sql());
  }

  private List<CheckConstraint> constraints(TableDefinition base) {
    List<TableElement.Check> checks = all(TableElement.Check.class);
    Set<String> taken = new HashSet<>();
    base.checks().forEach(check -> taken.add(Names.key(check.name())));
    base.indexes().forEach(index -> taken.add(Names.key(index.name())));
    for (TableElement.Check check : checks) {
      Identifier name = check.name();
      if (name != null && !taken.add(name.key())) {
        throw Positions.error(
            ErrorCode.DUPLICATE_OBJECT, "constraint " + name.quoted() + " already exists", name);
      }
    }
    List<CheckConstraint> all = new ArrayList<>(base.checks());
    for (TableElement.Check check : checks) {
      String name =
          check.name() != null
              ? check.name().name()
              : newName(base.name(), check.condition(), taken);
      all.add(new CheckConstraint(name, check.condition().sql()));
    }
    return all;
  }

  /** Names a constraint as PostgreSQL does. */
  private static String newName(String table, StoredExpr condition, Set<String> taken) {
    List<String> read = condition.columns().stream().map(Identifier::key).distinct().toList();
    return Targets.unusedName(
        table + (read.size() == 1 ? "_" + read.get(0) : "") + "_check", taken);
  }
}
