package io.ogive.storage.catalog;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** CREATE, ALTER and DROP, with the checks that keep names unique and every view's query valid. */
public final class CatalogEditor {
  private static final String TABLE = "table";
  private static final String VIEW = "view";
  private static final String MATERIALIZED_VIEW = "materialized view";

  private CatalogEditor() {}

  public static StoredTable requireTable(CatalogState state, String name) {
    return state.table(name).orElseThrow(() -> notA(TABLE, name, state));
  }

  public static CatalogState createTable(CatalogState state, TableDefinition table) {
    requireUnused(state, table.name());
    checkColumns(table.name(), table.columns());
    checkIndexes(state, table.name(), table);
    return state.with(StoredTable.empty(state.nextTableId(), table));
  }

  /** Puts a table in place of the named one, which it was made from. */
  public static CatalogState alterTable(CatalogState state, String name, StoredTable altered) {
    TableDefinition definition = altered.definition();
    checkColumns(definition.name(), definition.columns());
    checkIndexes(state, name, definition);
    if (Names.match(name, definition.name())) {
      return state.with(altered);
    }
    requireUnused(state, definition.name());
    Set<String> dependents = dependents(state, name);
    if (!dependents.isEmpty()) {
      throw new OgiveException(
          ErrorCode.DEPENDENT_OBJECTS,
          "cannot rename table %s because %s depends on it; drop the view first"
              .formatted(Names.quote(name), describe(state, dependents.iterator().next())));
    }
    return state.without(name).with(altered);
  }

  /** Refuses an index that the table cannot have, before the work of building it. */
  public static void checkNewIndex(
      CatalogState state, TableDefinition table, IndexDefinition index) {
    checkIndexes(
        state,
        table.name(),
        table.withIndexes(Stream.concat(table.indexes().stream(), Stream.of(index)).toList()));
  }

  /** Checks the indexes of a table that is new, or that takes the place of the named one. */
  private static void checkIndexes(CatalogState state, String replaced, TableDefinition table) {
    Set<String> taken = new HashSet<>();
    for (StoredTable other : state.tables()) {
      if (!Names.match(other.definition().name(), replaced)) {
        other.definition().indexes().forEach(index -> taken.add(Names.key(index.name())));
      }
    }
    int primaryKeys = 0;
    for (IndexDefinition index : table.indexes()) {
      checkColumns(index.name(), index.columns(table));
      if (index.kind() == IndexDefinition.Kind.PRIMARY_KEY && ++primaryKeys > 1) {
        throw new OgiveException(
            ErrorCode.INVALID_ARGUMENT,
            "table " + Names.quote(table.name()) + " can have only one primary key");
      }
      if (!taken.add(Names.key(index.name()))) {
        throw new OgiveException(
                ErrorCode.DUPLICATE_TABLE, "index " + Names.quote(index.name()) + " already exists")
            .about(index.name());
      }
    }
  }

  public static CatalogState dropTable(CatalogState state, String name, boolean cascade) {
    return drop(state, TABLE, requireTable(state, name).definition().name(), cascade);
  }

  public static CatalogState createView(CatalogState state, ViewDefinition view, boolean replace) {
    Optional<ViewDefinition> old = state.view(view.name());
    if (replace && old.isPresent()) {
      requireKind(state, VIEW, view.name());
      checkReplacement(state, old.get(), view);
    } else {
      requireUnused(state, view.name());
    }
    checkColumns(view.name(), view.columns());
    for (String dependency : view.dependencies()) {
      if (state.view(dependency).isEmpty()) {
        requireTable(state, dependency);
      }
    }
    boolean changed = old.isPresent() && !old.get().sql().equals(view.sql());
    return (changed ? Freshness.afterReplace(state, view.name()) : state).with(view);
  }

  public static CatalogState retypeView(CatalogState state, ViewDefinition view) {
    return state.with(view);
  }

  /** Adds a view, and an unpopulated table with its name and columns. */
  public static CatalogState createMaterializedView(CatalogState state, ViewDefinition view) {
    TableDefinition table = new TableDefinition(view.name(), view.columns());
    return createView(state, view, false)
        .with(StoredTable.empty(state.nextTableId(), table))
        .with(view.name(), Baseline.UNPOPULATED);
  }

  public static CatalogState dropView(CatalogState state, String name, boolean cascade) {
    return dropView(state, VIEW, name, cascade);
  }

  private static CatalogState dropView(
      CatalogState state, String kind, String name, boolean cascade) {
    ViewDefinition view = state.view(name).orElseThrow(() -> notA(kind, name, state));
    return drop(state, kind, view.name(), cascade);
  }

  public static CatalogState dropMaterializedView(
      CatalogState state, String name, boolean cascade) {
    return dropView(state, MATERIALIZED_VIEW, name, cascade);
  }

  private static CatalogState drop(CatalogState state, String kind, String name, boolean cascade) {
    requireKind(state, kind, name);
    Set<String> dependents = dependents(state, name);
    if (!cascade && !dependents.isEmpty()) {
      throw new OgiveException(
          ErrorCode.DEPENDENT_OBJECTS,
          "cannot drop %s %s because %s depends on it; drop the view first, or add CASCADE"
              .formatted(kind, Names.quote(name), describe(state, dependents.iterator().next())));
    }
    CatalogState result = state.without(name);
    for (String dependent : dependents) {
      result = result.without(dependent);
    }
    return result;
  }

  private static void checkReplacement(
      CatalogState state, ViewDefinition old, ViewDefinition view) {
    Set<String> dependents = dependents(state, old.name());
    for (String dependency : view.dependencies()) {
      if (Names.match(dependency, old.name())
          || dependents.stream().anyMatch(dependent -> Names.match(dependent, dependency))) {
        throw new OgiveException(
            ErrorCode.DEPENDENT_OBJECTS,
            "view " + Names.quote(view.name()) + " cannot depend on itself");
      }
    }
    if (!dependents.isEmpty() && !signature(old).equals(signature(view))) {
      throw new OgiveException(
          ErrorCode.DEPENDENT_OBJECTS,
          "cannot change the columns of view %s because %s depends on it"
              .formatted(Names.quote(old.name()), describe(state, dependents.iterator().next())));
    }
  }

  private static List<Map.Entry<String, Type>> signature(ViewDefinition view) {
    return view.columns().stream()
        .map(column -> Map.entry(Names.key(column.name()), column.type()))
        .toList();
  }

  /** The views that need the named table or view, those that name it first. */
  private static Set<String> dependents(CatalogState state, String name) {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(name));
    while (!waiting.isEmpty()) {
      String needed = waiting.remove();
      for (ViewDefinition view : state.views()) {
        if (view.dependencies().stream().anyMatch(dependency -> Names.match(dependency, needed))
            && found.add(view.name())) {
          waiting.add(view.name());
        }
      }
    }
    return found;
  }

  private static void requireUnused(CatalogState state, String name) {
    if (state.table(name).isPresent() || state.view(name).isPresent()) {
      throw new OgiveException(ErrorCode.DUPLICATE_TABLE, describe(state, name) + " already exists")
          .about(name);
    }
  }

  private static void requireKind(CatalogState state, String kind, String name) {
    if (!kindOf(state, name).equals(kind)) {
      throw notA(kind, name, state);
    }
  }

  private static String kindOf(CatalogState state, String name) {
    if (state.isMaterialized(name)) {
      return MATERIALIZED_VIEW;
    }
    return state.table(name).isPresent() ? TABLE : VIEW;
  }

  private static String describe(CatalogState state, String name) {
    return kindOf(state, name) + " " + Names.quote(name);
  }

  private static void checkColumns(String owner, List<ColumnDefinition> columns) {
    if (columns.size() > Limits.COLUMNS) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "%s has %s columns, and the limit is %s"
              .formatted(Names.quote(owner), columns.size(), Limits.COLUMNS));
    }
    Set<String> seen = new HashSet<>();
    for (ColumnDefinition column : columns) {
      if (!seen.add(Names.key(column.name()))) {
        throw new OgiveException(
            ErrorCode.DUPLICATE_COLUMN,
            "column %s appears more than once in %s"
                .formatted(Names.quote(column.name()), Names.quote(owner)));
      }
    }
  }

  private static OgiveException notA(String kind, String name, CatalogState state) {
    Iterable<String> names =
        Iterables.concat(
            Iterables.transform(state.tables(), table -> table.definition().name()),
            Iterables.transform(state.views(), ViewDefinition::name));
    return state.table(name).isPresent() || state.view(name).isPresent()
        ? new OgiveException(ErrorCode.WRONG_OBJECT_TYPE, Names.quote(name) + " is not a " + kind)
        : new OgiveException(
            ErrorCode.UNKNOWN_TABLE,
            kind
                + " "
                + Names.quote(name)
                + " does not exist"
                + NameSuggester.suggest(name, names));
  }
}
