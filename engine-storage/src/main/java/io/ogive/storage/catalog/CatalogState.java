package io.ogive.storage.catalog;

import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.type.Type;
import io.ogive.storage.buffer.PageMover;
import io.ogive.storage.table.StoredTable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.roaringbitmap.RoaringBitmap;

/**
 * The tables and views of a database, which share one set of names. A materialized view is a table,
 * a view and a {@link Baseline} of one name.
 */
public final class CatalogState {
  public static final CatalogState EMPTY = of(List.of(), List.of(), Map.of());

  private final SortedMap<String, StoredTable> tables;
  private final SortedMap<String, ViewDefinition> views;
  private final SortedMap<String, Baseline> baselines;
  private final SortedMap<String, Type> types;
  private final RoaringBitmap pages;
  private final int nextTableId;
  private final long version;

  private CatalogState(
      SortedMap<String, StoredTable> tables,
      SortedMap<String, ViewDefinition> views,
      SortedMap<String, Baseline> baselines,
      SortedMap<String, Type> types,
      RoaringBitmap pages,
      int nextTableId,
      long version) {
    this.tables = tables;
    this.views = views;
    this.baselines = baselines;
    this.types = types;
    this.pages = pages;
    this.nextTableId = nextTableId;
    this.version = version;
  }

  static CatalogState of(
      Collection<StoredTable> tables,
      Collection<ViewDefinition> views,
      Map<String, Baseline> baselines) {
    SortedMap<String, StoredTable> tablesByName = new TreeMap<>();
    SortedMap<String, ViewDefinition> viewsByName = new TreeMap<>();
    RoaringBitmap pages = new RoaringBitmap();
    int nextTableId = 0;
    for (StoredTable table : tables) {
      tablesByName.put(Names.key(table.definition().name()), table);
      pages.or(table.pages());
      nextTableId = Math.max(nextTableId, table.id() + 1);
    }
    views.forEach(view -> viewsByName.put(Names.key(view.name()), view));
    return new CatalogState(
        tablesByName,
        viewsByName,
        new TreeMap<>(baselines),
        new TreeMap<>(),
        pages,
        nextTableId,
        0);
  }

  public Optional<StoredTable> table(String name) {
    return Optional.ofNullable(tables.get(Names.key(name)));
  }

  public Optional<ViewDefinition> view(String name) {
    return Optional.ofNullable(views.get(Names.key(name)));
  }

  public boolean isMaterialized(String name) {
    return baseline(name).isPresent();
  }

  Optional<Baseline> baseline(String view) {
    return Optional.ofNullable(baselines.get(Names.key(view)));
  }

  /** By the key of each materialized view's name. */
  Map<String, Baseline> baselines() {
    return Collections.unmodifiableMap(baselines);
  }

  /** The tables, by name. */
  public Collection<StoredTable> tables() {
    return Collections.unmodifiableCollection(tables.values());
  }

  /** The views, by name. */
  public Collection<ViewDefinition> views() {
    return Collections.unmodifiableCollection(views.values());
  }

  /** Every page the tables need. It is the same object for as long as no page comes or goes. */
  public RoaringBitmap pages() {
    return pages;
  }

  /** See {@link io.ogive.core.catalog.Catalog#version}. */
  public long version() {
    return version;
  }

  public CatalogState withVersion(long newVersion) {
    return new CatalogState(tables, views, baselines, types, pages, nextTableId, newVersion);
  }

  /** Adds a table, or replaces the one of its name. */
  @SuppressWarnings("ReferenceEquality") // Unchanged parts are the same objects.
  public CatalogState with(StoredTable table) {
    SortedMap<String, StoredTable> changed = new TreeMap<>(tables);
    StoredTable old = changed.put(Names.key(table.definition().name()), table);
    RoaringBitmap needed = pages;
    if (old == null || old.pages() != table.pages()) {
      needed = old == null ? pages.clone() : RoaringBitmap.andNot(pages, old.pages());
      needed.or(table.pages());
    }
    return new CatalogState(
        changed, views, baselines, types, needed, Math.max(nextTableId, table.id() + 1), version);
  }

  /** The same contents, in pages that have been moved. */
  public CatalogState moved(PageMover mover) {
    List<StoredTable> moved = tables().stream().map(table -> table.moved(mover)).toList();
    // Not one by one through with(): in another file, one table's new pages are another's old ones.
    CatalogState result = of(moved, views(), baselines);
    return new CatalogState(
        result.tables, views, baselines, types, result.pages, nextTableId, version);
  }

  /** The enums, by the keys of their names. */
  public Map<String, Type> types() {
    return Collections.unmodifiableMap(types);
  }

  public CatalogState withTypes(Map<String, Type> all) {
    return new CatalogState(
        tables, views, baselines, new TreeMap<>(all), pages, nextTableId, version);
  }

  int nextTableId() {
    return nextTableId;
  }

  CatalogState with(ViewDefinition view) {
    SortedMap<String, ViewDefinition> changed = new TreeMap<>(views);
    changed.put(Names.key(view.name()), view);
    return new CatalogState(tables, changed, baselines, types, pages, nextTableId, version);
  }

  CatalogState with(String view, Baseline baseline) {
    SortedMap<String, Baseline> changed = new TreeMap<>(baselines);
    changed.put(Names.key(view), baseline);
    return new CatalogState(tables, views, changed, types, pages, nextTableId, version);
  }

  /** Removes the table or view of that name. */
  CatalogState without(String name) {
    SortedMap<String, StoredTable> keptTables = new TreeMap<>(tables);
    SortedMap<String, ViewDefinition> keptViews = new TreeMap<>(views);
    StoredTable old = keptTables.remove(Names.key(name));
    keptViews.remove(Names.key(name));
    SortedMap<String, Baseline> keptBaselines = new TreeMap<>(baselines);
    keptBaselines.remove(Names.key(name));
    RoaringBitmap needed = old == null ? pages : RoaringBitmap.andNot(pages, old.pages());
    return new CatalogState(
        keptTables, keptViews, keptBaselines, types, needed, nextTableId, version);
  }
}
