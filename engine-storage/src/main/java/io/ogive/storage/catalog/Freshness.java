package io.ogive.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.MaterializedView.Status;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.ViewDefinition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Keeps and reads the {@link Baseline} of each materialized view. Baselines are part of the
 * catalog's state, so they are committed, rolled back and recovered together with the rows that
 * they describe.
 */
public final class Freshness {
  private Freshness() {}

  public static List<MaterializedView> views(CatalogState state) {
    return state.baselines().keySet().stream().flatMap(name -> view(state, name).stream()).toList();
  }

  public static Optional<MaterializedView> view(CatalogState state, String name) {
    return state.baseline(name).map(baseline -> describe(state, name, baseline));
  }

  private static MaterializedView describe(CatalogState state, String name, Baseline baseline) {
    ViewDefinition definition = state.view(name).orElseThrow();
    Map<String, Long> grown = grown(state, baseline);
    Status status =
        switch (baseline.kind()) {
          case UNPOPULATED -> Status.UNPOPULATED;
          case LOST -> Status.CHANGED;
          case INTACT -> {
            if (!grown.isEmpty()) {
              yield Status.APPENDED;
            }
            yield readsStaleView(state, definition) ? Status.SOURCE_STALE : Status.CURRENT;
          }
        };
    return new MaterializedView(
        definition, state.table(name).orElseThrow().definition(), status, grown);
  }

  private static Map<String, Long> grown(CatalogState state, Baseline baseline) {
    Map<String, Long> grown = new HashMap<>(baseline.rows());
    grown.entrySet().removeIf(table -> rowCount(state, table.getKey()) == table.getValue());
    return Map.copyOf(grown);
  }

  private static boolean readsStaleView(CatalogState state, ViewDefinition view) {
    return sources(state, view, inner -> true).stream()
        .flatMap(source -> state.baseline(source).stream())
        .anyMatch(inner -> inner.kind() != Baseline.Kind.INTACT || !grown(state, inner).isEmpty());
  }

  /** Notes that a view's table now holds the result of its query. */
  public static CatalogState refreshed(CatalogState state, String name) {
    ImmutableSortedMap.Builder<String, Long> rows = ImmutableSortedMap.naturalOrder();
    for (String source : expandedSources(state, name)) {
      state.table(source).ifPresent(table -> rows.put(source, table.rowCount()));
    }
    return state.with(name, new Baseline(Baseline.Kind.INTACT, rows.buildOrThrow()));
  }

  public static CatalogState unpopulated(CatalogState state, String name) {
    return state.with(name, Baseline.UNPOPULATED);
  }

  public static CatalogState stale(CatalogState state, String name) {
    return lose(state, view -> Names.match(view.getKey(), name));
  }

  /** Whether the next row of this table is the first that some view has not seen. */
  public static boolean isSeenWhole(CatalogState state, String table) {
    for (Baseline baseline : state.baselines().values()) {
      Long seen = baseline.rows().get(Names.key(table));
      if (seen != null && seen == rowCount(state, table)) {
        return true;
      }
    }
    return false;
  }

  /** Notes that a table has lost a row. It returns the same state if no baseline had counted it. */
  public static CatalogState afterDelete(CatalogState state, String table) {
    return lose(state, view -> view.getValue().rows().containsKey(Names.key(table)));
  }

  /** Notes that a plain view has another query. */
  static CatalogState afterReplace(CatalogState state, String replaced) {
    return lose(state, view -> expandedSources(state, view.getKey()).contains(Names.key(replaced)));
  }

  private static CatalogState lose(
      CatalogState state, Predicate<Map.Entry<String, Baseline>> affected) {
    CatalogState result = state;
    for (Map.Entry<String, Baseline> view : state.baselines().entrySet()) {
      if (view.getValue().kind() == Baseline.Kind.INTACT && affected.test(view)) {
        result = result.with(view.getKey(), Baseline.LOST);
      }
    }
    return result;
  }

  /** What a view's query reads when its plain views are written out, and those views. */
  private static Set<String> expandedSources(CatalogState state, String name) {
    return sources(state, state.view(name).orElseThrow(), inner -> !state.isMaterialized(inner));
  }

  /** The keys of the names below a view, looking into those views that pass the test. */
  private static Set<String> sources(
      CatalogState state, ViewDefinition view, Predicate<String> entered) {
    Set<String> found = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(view.dependencies());
    while (!waiting.isEmpty()) {
      String name = Names.key(waiting.remove());
      if (found.add(name) && entered.test(name)) {
        state.view(name).ifPresent(inner -> waiting.addAll(inner.dependencies()));
      }
    }
    return found;
  }

  private static long rowCount(CatalogState state, String table) {
    return state.table(table).orElseThrow().rowCount();
  }
}
