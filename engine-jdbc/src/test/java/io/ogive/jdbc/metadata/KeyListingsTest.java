package io.ogive.jdbc.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexDefinition.Kind;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyListingsTest {
  private static final MetadataSearch TABLE = MetadataSearch.exact(null, null, "T");
  private final Catalog catalog = new IndexedTable();

  @Test
  void aPrimaryKeyComesByColumnName() {
    assertThat(show(KeyListings.primaryKeys(catalog, TABLE), 3, 4, 5))
        .containsExactly("[a, 2, pk]", "[b, 1, pk]");
    assertThat(show(KeyListings.rowIdentifier(catalog, TABLE), 1)).containsExactly("[a]", "[b]");
    assertThat(KeyListings.primaryKeys(catalog, MetadataSearch.exact(null, null, "%")).rows())
        .isEmpty();
  }

  @Test
  void uniqueIndexesComeFirst() {
    assertThat(show(KeyListings.indexes(catalog, TABLE, false), 3, 5, 8))
        .containsExactly("[0, pk, b]", "[0, pk, a]", "[0, uq, c]", "[1, by_a, a]");
    assertThat(KeyListings.indexes(catalog, TABLE, true).rows()).hasSize(3);
  }

  @Test
  void theInformationSchemaListsOnlyKeys() {
    assertThat(show(InformationSchema.read("table_constraints", catalog).orElseThrow(), 2, 6))
        .containsExactly("[pk, PRIMARY KEY]", "[uq, UNIQUE]");
    assertThat(show(InformationSchema.read("key_column_usage", catalog).orElseThrow(), 2, 6, 7))
        .containsExactly("[pk, b, 1]", "[pk, a, 2]", "[uq, c, 1]");
  }

  private static List<String> show(MetadataTable listing, int... ordinals) {
    return listing.rows().stream()
        .map(row -> Arrays.stream(ordinals).mapToObj(row::get).toList().toString())
        .toList();
  }

  private static final class IndexedTable implements Catalog {
    @Override
    public List<TableDefinition> tables() {
      return List.of(
          new TableDefinition(
                  "t",
                  Stream.of("a", "b", "c")
                      .map(name -> new ColumnDefinition(name, Type.INTEGER, false))
                      .toList())
              .withIndexes(
                  List.of(
                      new IndexDefinition("by_a", List.of(0), Kind.INDEX),
                      new IndexDefinition("pk", List.of(1, 0), Kind.PRIMARY_KEY),
                      new IndexDefinition("uq", List.of(2), Kind.UNIQUE))));
    }

    @Override
    public Optional<TableDefinition> table(String name) {
      return tables().stream().filter(table -> Names.match(table.name(), name)).findFirst();
    }

    @Override
    public Optional<ViewDefinition> view(String name) {
      return Optional.empty();
    }

    @Override
    public List<ViewDefinition> views() {
      return List.of();
    }

    @Override
    public long rowCount(String table) {
      return 0;
    }

    @Override
    public Optional<TableStatistics> statistics(String table) {
      return Optional.empty();
    }

    @Override
    public long version() {
      return 0;
    }
  }
}
