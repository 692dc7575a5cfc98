package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexDefinition.Kind;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns of one table's new indexes, and names those that have no name. */
final class IndexBinder {
  private final TableDefinition table;

  /** The table's own constraints and indexes, and every other name that an index may not take. */
  private final Set<String> taken = new HashSet<>();

  /**
   * The table is as the statement leaves it, but for the new indexes. It may replace a namesake.
   */
  IndexBinder(Catalog catalog, TableDefinition table) {
    this.table = table;
    for (TableDefinition other : catalog.tables()) {
      if (!Names.match(other.name(), table.name())) {
        reserveNames(other);
      }
    }
    reserveNames(table);
    catalog.views().forEach(view -> taken.add(Names.key(view.name())));
    table.checks().forEach(check -> taken.add(Names.key(check.name())));
  }

  private void reserveNames(TableDefinition owner) {
    taken.add(Names.key(owner.name()));
    owner.indexes().forEach(index -> taken.add(Names.key(index.name())));
  }

  /** For CREATE INDEX, where a column that comes again adds nothing to the order. */
  IndexDefinition index(TableElement.Key key) {
    return define(key, ordinals(key), "idx");
  }

  /** The indexes of constraints. A nameless UNIQUE that repeats another of them gets none. */
  List<IndexDefinition> keys(List<TableElement.Key> keys) {
    for (TableElement.Key key : keys) {
      if (key.name() != null) {
        taken.add(Names.key(key.name().name()));
      }
    }
    List<IndexDefinition> added = new ArrayList<>();
    for (TableElement.Key key :
        keys.stream().sorted(Comparator.comparing(IndexBinder::isNamelessUnique)).toList()) {
      List<Integer> ordinals = ordinals(key);
      Identifier place = key.columns().get(0);
      if (ordinals.size() < key.columns().size()) {
        throw Positions.error(ErrorCode.DUPLICATE_COLUMN, "a key names a column twice", place);
      }
      if (key.kind() == Kind.PRIMARY_KEY
          && Stream.concat(table.indexes().stream(), added.stream())
              .anyMatch(index -> index.kind() == Kind.PRIMARY_KEY)) {
        throw Positions.error(
            ErrorCode.INVALID_TABLE_DEFINITION, "a table can have only one primary key", place);
      }
      if (!isNamelessUnique(key)
          || added.stream().noneMatch(index -> index.ordinals().equals(ordinals))) {
        added.add(define(key, ordinals, "key"));
      }
    }
    return added;
  }

  private static boolean isNamelessUnique(TableElement.Key key) {
    return key.kind() == Kind.UNIQUE && key.name() == null;
  }

  private List<Integer> ordinals(TableElement.Key key) {
    return key.columns().stream().map(name -> Targets.ordinal(table, name)).distinct().toList();
  }

  private IndexDefinition define(TableElement.Key key, List<Integer> ordinals, String suffix) {
    Identifier given = key.name();
    if (given == null) {
      return new IndexDefinition(newName(key.kind(), ordinals, suffix), ordinals, key.kind());
    }
    if (table.check(given.name()).isPresent()) {
      throw Positions.error(
          ErrorCode.DUPLICATE_OBJECT,
          "constraint " + Names.quote(given.name()) + " already exists",
          given);
    }
    return new IndexDefinition(given.name(), ordinals, key.kind());
  }

  /** Names an index as PostgreSQL does. */
  private String newName(Kind kind, List<Integer> ordinals, String suffix) {
    String stem =
        kind == Kind.PRIMARY_KEY
            ? table.name() + "_pkey"
            : ordinals.stream()
                .map(ordinal -> table.columns().get(ordinal).name())
                .collect(Collectors.joining("_", table.name() + "_", "_" + suffix));
    return Targets.unusedName(stem, taken);
  }
}
