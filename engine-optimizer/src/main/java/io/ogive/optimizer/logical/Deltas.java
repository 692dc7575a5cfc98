package io.ogive.optimizer.logical;

import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.TableSlice;
import io.ogive.core.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that a query gains when rows are appended to its tables, as a sum of terms that
 * each read the new rows of one scan. An inner join of A and B gains (new A with all B) and (old A
 * with new B), so that a pair of new rows is counted once, also where A and B are one table.
 */
public final class Deltas {
  private final Function<TableDefinition, OptionalLong> oldRows;

  /** Takes how many rows a table had, if it has grown. */
  public Deltas(Function<TableDefinition, OptionalLong> oldRows) {
    this.oldRows = oldRows;
  }

  /** Whether the relation reads a table that has grown. */
  public boolean grows(Relation relation) {
    return relation.reachable().stream().anyMatch(part -> slice(part, TableSlice.Age.NEW) != null);
  }

  /**
   * The terms, which have the relation's outputs. Nothing if a row that it had might go or change,
   * as when a new row is the first match of an outer join.
   */
  public Optional<List<Relation>> of(Relation relation) {
    Relation added = slice(relation, TableSlice.Age.NEW);
    if (added != null) {
      return Optional.of(List.of(added));
    }
    if (relation instanceof Relation.WithScan && grows(relation)) {
      return Optional.empty();
    }
    List<Relation> terms = new ArrayList<>();
    List<Relation> inputs = new ArrayList<>(relation.inputs());
    for (int at = 0; at < inputs.size(); at++) {
      Relation input = inputs.get(at);
      List<Relation> gained = of(input).orElse(null);
      if (gained == null || !(gained.isEmpty() || isLinearIn(relation, at))) {
        return Optional.empty();
      }
      for (Relation term : gained) {
        inputs.set(at, term);
        terms.add(
            relation instanceof Relation.UnionAll
                ? new Relation.Project(
                    term, List.<Expression>copyOf(term.outputs()), relation.outputs())
                : relation.withInputs(List.copyOf(inputs)));
      }
      inputs.set(at, gained.isEmpty() ? input : old(input));
    }
    return Optional.of(terms);
  }

  /** Whether each row of an input adds rows of its own, whatever other rows that input has. */
  private static boolean isLinearIn(Relation relation, int input) {
    if (relation instanceof Relation.Join join) {
      return switch (join.type()) {
        case INNER -> true;
        case LEFT, SEMI, ANTI, MARK -> input == 0;
        case RIGHT -> input == 1;
        default -> false;
      };
    }
    return relation instanceof Relation.Filter
        || relation instanceof Relation.Project
        || relation instanceof Relation.UnionAll
        || (relation instanceof Relation.CorrelatedJoin && input == 0);
  }

  private Relation old(Relation relation) {
    Relation scan = slice(relation, TableSlice.Age.OLD);
    return scan != null ? scan : relation.mapInputs(this::old);
  }

  /** A part of the rows, if the relation is a scan of a table that has grown. */
  private @Nullable Relation slice(Relation relation, TableSlice.Age age) {
    if (relation instanceof Relation.Scan scan && scan.source() instanceof TableDefinition table) {
      OptionalLong rows = oldRows.apply(table);
      if (rows.isPresent()) {
        return new Relation.Scan(
            new TableSlice(table, age, rows.getAsLong()), scan.outputs(), scan.ordinals());
      }
    }
    return null;
  }
}
