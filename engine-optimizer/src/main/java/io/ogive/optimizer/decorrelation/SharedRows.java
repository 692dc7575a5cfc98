package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Computes a relation once for a whole statement, as a CTE that the query did not name. */
final class SharedRows {
  private final ColumnAllocator allocator;
  private boolean allowed = true;

  SharedRows(ColumnAllocator allocator) {
    this.allocator = allocator;
  }

  boolean isAllowed() {
    return allowed;
  }

  void forbid() {
    allowed = false;
  }

  /** A scan of the held rows, in the same columns. Nothing if they depend on an outer query. */
  Optional<Relation.WithScan> share(String name, Relation rows) {
    if (!allowed || !standsAlone(rows)) {
      return Optional.empty();
    }

    return Optional.of(
        Domain.scan(new MaterializedCte(allocator.newId(), name, rows), rows.outputs()));
  }

  /** Another scan of the same rows, in new columns. */
  Relation.WithScan again(Relation.WithScan scan) {
    return new Relation.WithScan(
        scan.query(), scan.outputs().stream().map(allocator::columnFor).toList(), scan.ordinals());
  }

  private static boolean standsAlone(Relation rows) {
    Set<Column> made = new HashSet<>();
    return readsOwnRounds(rows, new HashSet<>(), made)
        && made.containsAll(Expressions.columns(rows.allExpressions()));
  }

  /** Whether each scan of a recursion's last round lies in that recursion. Gathers all columns. */
  private static boolean readsOwnRounds(
      Relation relation, Set<MaterializedCte> recursions, Set<Column> made) {
    made.addAll(relation.outputs());
    if (relation instanceof Relation.Recursion recursion) {
      recursions.add(recursion.query());
    }
    return relation instanceof Relation.WithScan scan
        ? scan.query().isShared() || recursions.contains(scan.query())
        : relation.inputs().stream().allMatch(input -> readsOwnRounds(input, recursions, made));
  }
}
