package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Sets;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the table names that stand for CTEs. That comes before binding, because how a CTE is
 * bound depends on how often it is read.
 */
final class CteReferences {
  /**
   * A name in FROM that stands for a CTE.
   *
   * @param recursive whether it is within that CTE's own query
   */
  record Reference(Query.Cte cte, boolean recursive) {}

  private final Set<Query.With> resolved = Sets.newIdentityHashSet();
  private final IdentityHashMap<TableRef.Named, Reference> references = new IdentityHashMap<>();

  /** For each CTE, the innermost CTE around each reference from outside it, if there is one. */
  private final IdentityHashMap<Query.Cte, List<Optional<Query.Cte>>> readers =
      new IdentityHashMap<>();

  private final Set<Query.Cte> recursive = Sets.newIdentityHashSet();
  private final IdentityHashMap<Query.Cte, Integer> reads = new IdentityHashMap<>();

  /** While a clause is resolved: the CTEs of each name and those being walked, innermost first. */
  private final Map<String, Deque<Query.Cte>> visible = new HashMap<>();

  private final Deque<Query.Cte> enclosing = new ArrayDeque<>();

  /** Resolves the names in a query with CTEs, unless that was done with one around it. */
  void resolve(Query.With with) {
    if (!resolved.add(with)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Query.Cte cte : with.ctes()) {
      if (!names.add(cte.name().key())) {
        throw Positions.error(
            ErrorCode.DUPLICATE_TABLE,
            "WITH defines " + cte.name().quoted() + " twice",
            cte.name());
      }
      if (with.recursive()) {
        show(cte);
      }
    }
    for (Query.Cte cte : with.ctes()) {
      enclosing.push(cte);
      walk(cte.query());
      enclosing.pop();
      if (!with.recursive()) {
        show(cte);
      }
    }
    walk(with.body());
    names.forEach(name -> candidates(name).pop());
  }

  private void show(Query.Cte cte) {
    candidates(cte.name().key()).push(cte);
  }

  private Deque<Query.Cte> candidates(String name) {
    return visible.computeIfAbsent(name, absent -> new ArrayDeque<>());
  }

  private void walk(Node node) {
    if (node instanceof Query.With with) {
      resolve(with);
    } else if (node instanceof TableRef.Named table && table.name().isSimple()) {
      Optional.ofNullable(candidates(table.name().last().key()).peek())
          .ifPresent(cte -> note(table, cte));
    } else {
      node.children().forEach(this::walk);
    }
  }

  private void note(TableRef.Named table, Query.Cte cte) {
    boolean within = enclosing.stream().anyMatch(around -> around.name().equals(cte.name()));
    references.put(table, new Reference(cte, within));
    if (within) {
      recursive.add(cte);
    } else {
      readers
          .computeIfAbsent(cte, absent -> new ArrayList<>())
          .add(Optional.ofNullable(enclosing.peek()));
    }
  }

  @Nullable Reference of(TableRef.Named table) {
    return references.get(table);
  }

  boolean isRecursive(Query.Cte cte) {
    return recursive.contains(cte);
  }

  /** How many places read it, apart from its own query and from CTEs that nothing reads. */
  int reads(Query.Cte cte) {
    if (!reads.containsKey(cte)) {
      // The first entry ends a cycle, which is refused when it is bound.
      reads.put(cte, 0);
      int count = 0;
      for (Optional<Query.Cte> reader : readers.getOrDefault(cte, List.of())) {
        count += reader.isEmpty() || reads(reader.get()) > 0 ? 1 : 0;
      }
      reads.put(cte, count);
    }
    return reads.get(cte);
  }
}
