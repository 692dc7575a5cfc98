package io.ogive.cli.listing;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.session.ResultRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the tables, views and indexes whose names match a pattern. */
public final class CatalogListings {
  private final Catalog catalog;
  private final Predicate<String> matches;
  private final List<TableDefinition> tables;
  private final List<ViewDefinition> views;

  /** In the pattern, which matches in any case, {@code *} and {@code %} stand for any text. */
  public CatalogListings(Catalog catalog, String pattern) {
    this.matches =
        Pattern.compile(
                Splitter.on(CharMatcher.anyOf("*%"))
                    .splitToStream(Names.key(pattern))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*")),
                Pattern.DOTALL)
            .asMatchPredicate();
    this.catalog = catalog;
    this.tables = matching(catalog.tables(), TableDefinition::name, matches);
    this.views = matching(catalog.views(), ViewDefinition::name, matches);
    if (tables.isEmpty()
        && views.isEmpty()
        && catalog.type(pattern).isEmpty()
        && CharMatcher.anyOf("*%").matchesNoneOf(pattern)) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_TABLE,
          "unknown table " + Names.quote(pattern) + NameSuggester.suggestTable(pattern, catalog));
    }
  }

  private static <T> List<T> matching(
      List<T> all, Function<T, String> name, Predicate<String> matches) {
    return all.stream()
        .filter(each -> matches.test(Names.key(name.apply(each))))
        .sorted(Comparator.comparing(name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  /** The tables, and then the views. */
  public ResultRows tables() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (TableDefinition table : tables) {
      rows.add(
          Arrays.<@Nullable Object>asList(
              table.name(),
              catalog.materializedView(table.name()).map(CatalogListings::kind).orElse("table"),
              (long) table.columns().size(),
              catalog.rowCount(table.name())));
    }
    for (ViewDefinition view : views) {
      rows.add(
          Arrays.<@Nullable Object>asList(view.name(), "view", (long) view.columns().size(), null));
    }
    return ResultRows.of(
        List.of(
            text("name"),
            text("kind"),
            new ColumnDefinition("columns", Type.BIGINT, false),
            new ColumnDefinition("rows", Type.BIGINT, true)),
        rows);
  }

  private static String kind(MaterializedView view) {
    return view.current() ? "materialized view" : "materialized view (" + view.status() + ")";
  }

  public ResultRows indexes() {
    List<List<String>> rows = new ArrayList<>();
    for (TableDefinition table : tables) {
      for (IndexDefinition index : table.indexes()) {
        rows.add(
            List.of(
                table.name(),
                index.name(),
                Names.key(index.kind().name()).replace('_', ' '),
                DdlWriter.names(index.columns(table))));
      }
    }
    return ResultRows.of(List.of(text("table"), text("name"), text("kind"), text("columns")), rows);
  }

  private static ColumnDefinition text(String name) {
    return new ColumnDefinition(name, Type.VARCHAR, false);
  }

  /** Statements that would create them all, in an order in which they can run. */
  public String schema() {
    List<ViewDefinition> wanted = new ArrayList<>(views);
    List<String> statements = new ArrayList<>();
    for (Type type : catalog.types()) {
      if (matches.test(Names.key(type.labels().name()))
          || tables.stream()
              .flatMap(table -> table.columns().stream())
              .anyMatch(column -> column.type().hasScalar(type::equals))) {
        statements.add(DdlWriter.of(type.labels()));
      }
    }
    for (TableDefinition table : tables) {
      catalog
          .materializedView(table.name())
          .ifPresentOrElse(
              view -> wanted.add(view.definition()), () -> statements.add(DdlWriter.of(table)));
    }
    Set<ViewDefinition> ordered = new LinkedHashSet<>();
    wanted.forEach(view -> addAfterItsSources(view, ordered));
    ordered.retainAll(wanted);
    for (ViewDefinition view : ordered) {
      statements.add(
          catalog
              .materializedView(view.name())
              .map(DdlWriter::of)
              .orElseGet(() -> DdlWriter.of(view)));
    }
    return String.join("\n", statements);
  }

  private void addAfterItsSources(ViewDefinition view, Set<ViewDefinition> ordered) {
    if (!ordered.contains(view)) {
      for (String source : view.dependencies()) {
        catalog
            .view(source)
            .or(() -> catalog.materializedView(source).map(MaterializedView::definition))
            .ifPresent(inner -> addAfterItsSources(inner, ordered));
      }
      ordered.add(view);
    }
  }
}
