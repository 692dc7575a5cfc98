package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the keys that an ON CONFLICT clause names. */
final class ConflictBinder {
  private ConflictBinder() {}

  /** The unique keys on exactly the clause's columns, or all of them if it names none. */
  static List<IndexDefinition> arbiters(TableDefinition table, Statement.OnConflict clause) {
    List<IndexDefinition> unique =
        table.indexes().stream().filter(IndexDefinition::isUnique).toList();
    Identifier constraint = clause.constraint();
    if (constraint != null) {
      return List.of(
          table
              .index(constraint.name())
              .filter(IndexDefinition::isUnique)
              .orElseThrow(
                  () ->
                      Positions.error(
                          ErrorCode.UNKNOWN_OBJECT,
                          "table %s has no key %s"
                              .formatted(Names.quote(table.name()), Names.quote(constraint.name())),
                          constraint)));
    }
    if (clause.columns().isEmpty()) {
      return unique;
    }
    Set<Integer> ordinals =
        clause.columns().stream()
            .map(name -> Targets.ordinal(table, name))
            .collect(Collectors.toSet());
    List<IndexDefinition> named =
        unique.stream().filter(key -> Set.copyOf(key.ordinals()).equals(ordinals)).toList();
    if (named.isEmpty()) {
      throw Positions.error(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          "no PRIMARY KEY or UNIQUE constraint has exactly the columns that ON CONFLICT names",
          clause.columns().get(0));
    }
    return named;
  }
}
