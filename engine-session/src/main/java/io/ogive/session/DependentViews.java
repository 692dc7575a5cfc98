package io.ogive.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.transaction.Transaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps views valid through a change of definitions. A view is stored as text, so the test is to
 * bind it again: that finds whatever it relied on, such as the key behind a GROUP BY.
 */
final class DependentViews {
  private final Database database;
  private final Catalog before;
  private final Transaction after;
  private final ExecutionRequest request;
  private final Map<String, Boolean> affected = new HashMap<>();

  DependentViews(Database database, Catalog before, Transaction after, ExecutionRequest request) {
    this.database = database;
    this.before = before;
    this.after = after;
    this.request = request;
  }

  /** Fails if the change broke a view, and notes which columns of the others can now be NULL. */
  void revalidate() {
    List<ViewDefinition> views = after.definitions().stream().filter(this::readsChange).toList();
    for (ViewDefinition view : views) {
      List<ColumnDefinition> columns;
      try {
        columns = bind(view, after);
      } catch (OgiveException failure) {
        if (wasValid(view)) {
          throw new OgiveException(
              ErrorCode.DEPENDENT_OBJECTS,
              "the change would break view %s (%s); drop the view first"
                  .formatted(Names.quote(view.name()), failure.problem()),
              failure);
        }
        continue;
      }
      if (!columns.equals(view.columns())) {
        after.createView(
            new ViewDefinition(view.name(), columns, view.sql(), view.dependencies()), true);
      }
    }
  }

  private boolean readsChange(ViewDefinition view) {
    return view.dependencies().stream().anyMatch(this::isAffected);
  }

  private boolean isAffected(String name) {
    Boolean known = affected.get(name);
    if (known == null) {
      known =
          !before.table(name).equals(after.table(name))
              || !before.view(name).equals(after.view(name))
              || after.view(name).filter(this::readsChange).isPresent();
      affected.put(name, known);
    }
    return known;
  }

  /** A view that failed already, as when its file is gone, stands in the way of nothing. */
  private boolean wasValid(ViewDefinition view) {
    try {
      bind(view, before);
      return true;
    } catch (OgiveException failure) {
      request.cancellation().check();
      return false;
    }
  }

  /** DESCRIBE resolves names and types, and neither optimizes nor runs the query. */
  private List<ColumnDefinition> bind(ViewDefinition view, Catalog catalog) {
    String name = Names.quote(view.name());
    if (catalog.materializedView(view.name()).isPresent()) {
      // This is only planned, which tests that the query can still be stored in the same columns.
      plan("REFRESH MATERIALIZED VIEW " + name + " WITH NO DATA", catalog);
      return view.columns();
    }
    return ((Command.Describe) plan("DESCRIBE SELECT * FROM " + name, catalog)).columns();
  }

  private Command plan(String sql, Catalog catalog) {
    return database
        .plan(sql, catalog, request.settings(), List.of(), request.cancellation())
        .command();
  }
}
